#pragma once

#include "platforms/command/replay/surveyed_capture.hpp"

#include <map>

namespace afesim::replay {

/// One bit of a logic signal, or an analog signal.
struct wire {
    const surveyed_capture* capture = nullptr;
    const io::capture_signal* signal = nullptr;
    unsigned bit = 0;
    std::string name;              ///< As --map would name it.
    bool is_bit_of_number = false; ///< The signal is a column of whole numbers, read as a bus.
    bool from_analog_option = false;

    const io::channel_survey& channel() const { return capture->channel_of(*signal); }
    bool is_analog() const { return channel().kind == io::signal_kind::analog; }
    bool needs_thresholds() const { return from_analog_option || (is_analog() && !is_bit_of_number); }
};

/// The candidates for a name. Aliases of one wire count once.
struct named_wires {
    std::vector<wire> single;
    std::map<int, std::vector<wire>> lines; ///< By index: the bits of vectors, and signals such as D[3], D3 or D_3.

    bool empty() const { return single.empty() && lines.empty(); }
};

/// The signals that have a pin's name, in any case, and in any scope that ends in `scope` or lies within one that does.
named_wires wires_like_pin(const surveyed_capture& capture, std::string_view pin_name, std::string_view scope);

/// The signals that the user means by a name, which may have some or all of its scopes. An exact match wins.
named_wires wires_called(const surveyed_capture& capture, std::string_view name);

/// Removes the number from "D[3]", "D3" or "D_3".
std::optional<int> take_line_number(std::string_view& name);

/// "a, b, c and 5 more"
std::string short_list(const std::vector<std::string>& names);
std::string signal_list(const surveyed_capture& capture);

} // namespace afesim::replay
