#pragma once

#include <afesim/core/line_sockets.hpp>

#include <string>
#include <vector>

/// Checks of how models are bound in line mode, for the end of elaboration.
namespace afesim::detail {

/// A module's logic inputs, each of which takes the pulse of its name.
std::vector<pulse_end> pulse_pins_of(const sc_core::sc_object& module);

/// Follows the chain that begins at `source`, looking for pulses that reach nothing while pins lack one. Throws
/// std::invalid_argument if such a pulse is named nearly like such a pin, and warns otherwise.
void check_pulse_names(line_output& source, const std::vector<pulse_end>& pulses);

/// An sc_report warning of the type "/afesim/line_mode".
void warn_of_line_mode(const sc_core::sc_object& module, const std::string& message);

/// For a model that uses none of its pins in line mode.
void warn_of_bound_pins(const sc_core::sc_object& module);

/// For a model that has lines to send only if it gets some.
void warn_if_no_lines(const sc_core::sc_object& module, line_input& in, const line_output& out);

} // namespace afesim::detail
