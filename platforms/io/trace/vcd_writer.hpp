#pragma once

#include <afesim/core/units.hpp>

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace afesim::io {

/// Up to 32 lines of four-state logic. A bit set in `floating` is Z, and one set in `unknown` is X.
struct logic_value {
    std::uint32_t bits = 0;
    std::uint32_t unknown = 0;
    std::uint32_t floating = 0;
};

struct trace_signal {
    std::string scope; ///< Dotted: "afe.registers".
    std::string name;
    unsigned width = 1; ///< 0 for a real value.
    bool shown = true;  ///< When GTKWave opens the save file.

    bool is_real() const { return width == 0; }
};

/// Writes a value change dump with picosecond times. It needs no simulation kernel.
///
/// Add every signal first. Nothing is dumped before `resume`; values that are set while the dump is off are remembered
/// and appear when it comes on. Times never decrease, and a signal's last value at one time is the one that counts.
///
/// A bus is written as single lines, NAME [n]: libsigrok 0.5 drops the rest of a file at its first vector value.
class vcd_writer {
public:
    using signal_id = std::size_t;

    explicit vcd_writer(std::ostream& out) : out_(out) {}
    /// Finishes, so that the dump is whole after an exception too.
    ~vcd_writer();
    vcd_writer(const vcd_writer&) = delete;
    vcd_writer& operator=(const vcd_writer&) = delete;

    signal_id add(trace_signal signal);
    /// For the header.
    void add_comment(const std::string& text) { comments_ += "$comment " + text + " $end\n"; }
    const std::vector<trace_signal>& signals() const { return signals_; }

    void change(picoseconds time, signal_id signal, logic_value value);
    void change(picoseconds time, signal_id signal, double value);

    void resume(picoseconds time);
    void pause(picoseconds time);
    bool is_dumping() const { return dumping_; }
    std::uint64_t bytes() const { return bytes_out_ + buffer_.size(); }

    /// Writes what is pending and marks the end, at `time` or at the last change if that is later.
    void finish(picoseconds time = 0);

private:
    struct signal_state {
        std::size_t first_code = 0; ///< Numbers its identifier, or that of its lowest line.
        logic_value logic{0, ~0U, 0};
        logic_value logic_written;
        double real = 0;
        double real_written = 0;
        bool pending = false;
    };

    signal_state& touch(picoseconds time, signal_id signal);
    void advance(picoseconds time);
    void write_header();
    void write_instant();
    void write_time();
    void write_value(signal_id signal, bool even_if_unchanged);
    void write_dump_off();

    std::ostream& out_;
    std::string comments_;
    std::string buffer_;
    std::uint64_t bytes_out_ = 0;
    std::vector<trace_signal> signals_;
    std::vector<signal_state> states_;
    std::vector<signal_id> pending_;
    std::size_t codes_ = 0;
    picoseconds now_ = 0;
    picoseconds time_written_ = -1;
    bool dumping_ = false;
    bool dumping_written_ = false;
    bool finished_ = false;
};

} // namespace afesim::io
