#pragma once

#include <optional>
#include <string_view>

namespace afesim::io::detail {

/// What a capture's header and comments say about its time axis. The first statement of each figure counts.
struct stated_timing {
    std::optional<double> interval_s;
    std::optional<double> start_s;

    /// Takes note of a label and a value, such as "Sample Interval" and "1e-9", if it knows the label.
    void read_pair(std::string_view label, std::string_view value);
    /// Looks for "Samplerate: 16 MHz", "tInc = 1e-9", "Acquisition with 8 channels at 16 MHz" and the like.
    void read_phrase(std::string_view text);
};

} // namespace afesim::io::detail
