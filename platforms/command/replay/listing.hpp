#pragma once

#include "platforms/command/replay/surveyed_capture.hpp"

#include <iosfwd>

namespace afesim::replay {

/// A time with the prefix that suits it: "62.5 ns".
std::string time_text(picoseconds time);

/// Of the capture as a whole, and of what was guessed about a table's signals. A simulator's reals are seldom voltages,
/// so those are doubted only when they feed a pin.
std::vector<std::string> inspection_warnings(const surveyed_capture& capture);

/// What a capture holds, for a person.
void list_capture(std::ostream& out, const surveyed_capture& capture);
/// The same for a program. Text signals are left out.
void list_capture_as_json(std::ostream& out, const surveyed_capture& capture);

} // namespace afesim::replay
