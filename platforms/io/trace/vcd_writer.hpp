#pragma once

#include "platforms/io/trace/trace_encoder.hpp"

#include <utility>

namespace afesim::io {

/// Writes a value change dump with picosecond times, as VCD or FST. It needs no simulation kernel.
///
/// Add every signal first. Nothing is dumped before `resume`; values that are set while the dump is off are remembered
/// and appear when it comes on. Times never decrease, and a signal's last value at one time is the one that counts.
class vcd_writer {
public:
    using signal_id = std::size_t;

    explicit vcd_writer(std::unique_ptr<trace_encoder> encoder) : out_(std::move(encoder)) {}
    explicit vcd_writer(std::ostream& out) : out_(vcd_encoder(out)) {}
    /// Finishes, so that the dump is whole after an exception too.
    ~vcd_writer();
    vcd_writer(const vcd_writer&) = delete;
    vcd_writer& operator=(const vcd_writer&) = delete;

    signal_id add(trace_signal signal);
    /// For the header.
    void add_comment(const std::string& text) { out_->comment(text); }
    const std::vector<trace_signal>& signals() const { return signals_; }

    void change(picoseconds time, signal_id signal, logic_value value);
    void change(picoseconds time, signal_id signal, double value);

    void resume(picoseconds time);
    void pause(picoseconds time);
    bool is_dumping() const { return dumping_; }
    std::uint64_t bytes() const { return out_->bytes(); }
    std::error_code failure() const { return out_->failure(); }

    /// Writes what is pending and marks the end, at `time` or at the last change if that is later.
    void finish(picoseconds time = 0);

private:
    struct signal_state {
        std::uint32_t code = 0;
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

    std::unique_ptr<trace_encoder> out_;
    std::vector<trace_signal> signals_;
    std::vector<signal_state> states_;
    std::vector<signal_id> pending_;
    picoseconds now_ = 0;
    picoseconds time_written_ = -1;
    bool dumping_ = false;
    bool dumping_written_ = false;
    bool finished_ = false;
};

} // namespace afesim::io
