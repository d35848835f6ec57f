#pragma once

#include "platforms/io/capture/reading.hpp"
#include "platforms/io/errors.hpp"

#include <afesim/core/units.hpp>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace afesim::io {

inline constexpr std::size_t max_capture_signals = 500'000;
inline constexpr std::size_t max_capture_name_bytes = std::size_t{64} << 20; ///< All names together.
inline constexpr std::size_t max_table_columns = 4096;
inline constexpr std::size_t max_table_blocks = 64;
inline constexpr picoseconds max_capture_time = 1'000'000'000'000'000'000;

/// A channel is `undecided` if only its values can tell what it is.
enum class signal_kind { logic, analog, text, undecided };

/// The indices of a vector's leftmost and rightmost bits, as declared.
struct bit_range {
    int left = 0;
    int right = 0;

    unsigned width() const { return static_cast<unsigned>(left < right ? right - left : left - right) + 1; }
};

/// A name for a channel. Aliases share a channel.
struct capture_signal {
    std::string name; ///< With its scopes, as in "tb.dut.d[3]".
    std::string leaf; ///< Without scopes or range, as in "d".
    std::optional<bit_range> range;
    std::uint32_t channel = 0;
};

struct capture_channel {
    signal_kind kind = signal_kind::logic;
    unsigned width = 1;
};

/// The low 64 bits of a vector. Where `undefined` is set, a 1 in `bits` is X and a 0 is Z.
struct logic_word {
    std::uint64_t bits = 0;
    std::uint64_t undefined = 0;
};

inline constexpr logic_word all_unknown{~std::uint64_t{0}, ~std::uint64_t{0}};

struct capture_event {
    enum class type : std::uint8_t { value, gap_begins, gap_ends };

    picoseconds time = 0;
    std::uint32_t channel = 0;
    type what = type::value;
    logic_word logic;  ///< Unknown unless the value is a logic one or a whole number.
    double number = 0; ///< In volts, or else as a bus. NaN if the value is X, Z or text.
};

/// What is known of a capture before its values are read.
struct capture_header {
    std::string file;
    std::string format;    ///< "VCD", "FST", "table" and so on.
    std::string time_base; ///< What the times are taken to be and why, in words.
    std::vector<capture_signal> signals;
    std::vector<capture_channel> channels;
    std::map<std::uint32_t, value_reading> readings; ///< By channel, unless there is nothing to say.
    bool samples_analog = false;                     ///< A dump whose analog values are points on a curve.
    bool has_rows = false; ///< A table, whose rows are samples; otherwise a dump, whose values hold until they change.
    std::optional<double> sample_period_ps;
    std::vector<std::string> comments; ///< The first few hundred in a VCD's header.
    std::vector<std::string> warnings;

    /// Adds a signal with a channel of its own, from a label such as "top/d[7:0]" or "V(out)". A range makes it a bus.
    void declare(const std::string& label, signal_kind kind, value_reading reading = {});
};

/// One pass over a capture's values, in constant memory. Throws input_error.
class capture_stream {
public:
    virtual ~capture_stream() = default;

    /// The next events in order of time; none at the end. Valid until the next call.
    virtual const std::vector<capture_event>& next_events() = 0;
    /// The last time read so far, with or without an event.
    virtual picoseconds time_reached() const = 0;
    virtual std::vector<std::string> warnings() const = 0;
    /// The most by which a time so far may be wrong, where it had to be made up.
    virtual picoseconds uncertainty() const { return 0; }
};

/// What a simulator, a logic analyser or an oscilloscope has recorded.
class capture {
public:
    virtual ~capture() = default;

    virtual const capture_header& header() const = 0;
    /// Starts a pass over the channels whose flag is set. Passes are independent, and must not outlive the capture.
    virtual std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const = 0;
};

/// A capture has no times, and no sample rate was given.
struct missing_time_axis : input_error {
    using input_error::input_error;
};

/// Recognises the format by content. Throws input_error.
std::unique_ptr<capture> open_capture(const std::filesystem::path& file, const reading_options& options = {});

/// Whether the user means this signal by a name: its whole name, with or without a range, or its leaf, in any case.
bool is_called(const capture_signal& signal, std::string_view name);

/// The last of the user's choices that names the signal.
template <class Value>
std::optional<Value> choice_for(const capture_signal& signal, const std::vector<signal_choice<Value>>& choices) {
    for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice)
        if (is_called(signal, choice->signal)) return choice->value;
    return {};
}

} // namespace afesim::io
