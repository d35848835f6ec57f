#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::io::detail {

/// What a setting says, whatever an instrument calls it.
enum class setting {
    interval,     ///< Between samples, in seconds. A rate is turned into one.
    start,        ///< The first sample's time.
    time_unit,    ///< In seconds.
    name,         ///< A channel's.
    value_unit,   ///< In volts, or 0 if it is no voltage.
    per_division, ///< Volts to a division of the screen.
    per_count,    ///< Volts to a count of the converter,
    zero_count,   ///< of which this one
    zero_volts,   ///< stands for this voltage.
};

struct stated_value {
    std::string label;
    std::string text;
    double figure = 0;
    std::uint64_t line = 0;

    std::string source() const { return "from the setting '" + label + "'"; }
};

/// The settings in a capture's header and comments. The first line that states one counts; it may do so once for all
/// channels, or once for each.
class stated_settings {
public:
    static bool knows(std::string_view label);

    /// Takes note of a label and a value, such as "Sample Interval" and "1e-9". False unless both make sense.
    bool read_pair(std::uint64_t line, std::string_view label, std::string_view value);
    /// Looks for "Samplerate: 16 MHz", "tInc = 1e-9", "Acquisition with 8 channels at 16 MHz" and the like.
    bool read_phrase(std::uint64_t line, std::string_view text);
    /// Takes the times that another part of the file has stated, unless this one does.
    void inherit_timing(const stated_settings& earlier);

    const stated_value* first(setting which) const;
    const stated_value* of_channel(setting which, std::size_t channel, std::size_t channels) const;

private:
    std::map<setting, std::vector<stated_value>> values_;
};

} // namespace afesim::io::detail
