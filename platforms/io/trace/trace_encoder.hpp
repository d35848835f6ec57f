#pragma once

#include <afesim/core/units.hpp>

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace afesim::io {

/// Up to 32 lines of four-state logic. A bit set in `floating` is Z, and one set in `unknown` is X.
struct logic_value {
    std::uint32_t bits = 0;
    std::uint32_t unknown = 0;
    std::uint32_t floating = 0;

    char digit(unsigned line) const {
        if ((floating >> line & 1U) != 0) return 'z';
        if ((unknown >> line & 1U) != 0) return 'x';
        return (bits >> line & 1U) != 0 ? '1' : '0';
    }
};

struct trace_signal {
    std::string scope; ///< Dotted: "afe.registers".
    std::string name;
    unsigned width = 1; ///< 0 for a real value.
    bool shown = true;  ///< When GTKWave opens the save file.

    bool is_real() const { return width == 0; }
};

inline constexpr const char* trace_version = "afesim trace format 1";

/// Spells a dump with picosecond times in one file format. The definitions come first.
class trace_encoder {
public:
    virtual ~trace_encoder() = default;

    virtual void comment(const std::string& text) = 0;
    virtual void enter_scope(const std::string& name) = 0;
    virtual void leave_scope() = 0;
    /// Returns the code by which its values are given.
    virtual std::uint32_t declare(const trace_signal& signal) = 0;
    virtual void end_definitions() = 0;

    virtual void time(picoseconds now) = 0;
    /// Only the `lines` whose bits are set need to be written.
    virtual void logic(std::uint32_t code, unsigned width, logic_value value, std::uint32_t lines) = 0;
    virtual void real(std::uint32_t code, double value) = 0;
    /// Turns the dump on or off. The signals' values follow, up to end_switch().
    virtual void begin_switch(bool on) = 0;
    virtual void end_switch() = 0;
    virtual void finish() = 0;

    /// So far, before any compression.
    virtual std::uint64_t bytes() const = 0;
    /// Why the file could not be written, if so.
    virtual std::error_code failure() const = 0;
};

/// A bus is written as single lines, NAME [n]: libsigrok 0.5 drops the rest of a file at its first vector value.
std::unique_ptr<trace_encoder> vcd_encoder(std::ostream& out);
/// A bus is a vector. Call require_fst_support() first.
std::unique_ptr<trace_encoder> fst_encoder(const std::filesystem::path& file);

} // namespace afesim::io
