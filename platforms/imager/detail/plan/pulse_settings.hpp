#pragma once

#include "platforms/io/config/settings.hpp"

#include <afesim/timing/timing_parameters.hpp>

#include <map>

namespace afesim::board {

/// Named places along a line or down a frame. Windows given by these follow the sensor when its size is changed.
using landmarks = std::map<std::string, std::size_t, std::less<>>;

/// Reads a number, a landmark, or a landmark plus or minus a number: "black+4". `fallback` stands in for an absent
/// key. The landmark "end" is the largest value allowed.
std::size_t read_place(io::settings& config, const std::string& key, const landmarks& known, std::string fallback,
                       std::string_view meaning);

/// The keys of [timing] that belong to no pulse.
detail::parameter_list clock_parameters(timing_parameters& timing);

/// Reads the table [timing] over `defaults`, and a table [timing.NAME] for each of `pulse_names` that has one. The
/// line and the frame end at their landmarks "end".
timing_parameters read_timing(io::settings& config, timing_parameters defaults,
                              const std::vector<std::string>& pulse_names, const landmarks& pixels,
                              const landmarks& lines);

} // namespace afesim::board
