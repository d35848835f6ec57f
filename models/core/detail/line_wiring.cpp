#include <afesim/core/detail/line_wiring.hpp>

#include <afesim/core/detail/suggest.hpp>
#include <afesim/core/ports.hpp>

#include <algorithm>
#include <set>
#include <stdexcept>

namespace afesim::detail {
namespace {

struct chain_pin {
    const sc_core::sc_object* module;
    pulse_end end;
};

std::vector<chain_pin> pins_along_chain(line_output& source) {
    std::vector<chain_pin> pins;
    std::set<const line_input*> seen;
    for (std::vector<line_output*> ahead{&source}; !ahead.empty();) {
        const line_input* next = ahead.back()->receiver();
        ahead.pop_back();
        if (next == nullptr || !seen.insert(next).second) continue;
        const sc_core::sc_object* module = next->get_parent_object();
        for (const pulse_end& end : next->pulse_pins()) pins.push_back({module, end});
        for (sc_core::sc_object* child : module->get_child_objects())
            if (auto* onward = dynamic_cast<line_output*>(child)) ahead.push_back(onward);
    }
    return pins;
}

/// Pins have short names, so one more slip than this turns any of them into another.
bool is_slip_for(const std::string& name, const std::string& meant) {
    const std::size_t edits = edit_distance(name, meant);
    const auto same_letter = [](char a, char b) { return same_name({&a, 1}, {&b, 1}); };
    const bool is_swap = std::is_permutation(name.begin(), name.end(), meant.begin(), meant.end(), same_letter);
    return edits <= (is_swap || std::max(name.size(), meant.size()) >= 6 ? 2U : 1U);
}

void append_name(std::string& list, const std::string& name) { list += (list.empty() ? "" : ", ") + name; }

} // namespace

std::vector<pulse_end> pulse_pins_of(const sc_core::sc_object& module) {
    std::vector<pulse_end> pins;
    for (const sc_core::sc_object* child : module.get_child_objects())
        if (const auto* port = dynamic_cast<const logic_in*>(child))
            pins.push_back({port->basename(), port->size() != 0});
    return pins;
}

void check_pulse_names(line_output& source, const std::vector<pulse_end>& pulses) {
    const std::vector<chain_pin> pins = pins_along_chain(source);
    std::vector<chain_pin> open_pins;
    std::string open_names;
    for (const chain_pin& each : pins) {
        const auto feeds = [&](const pulse_end& pulse) { return same_name(pulse.name, each.end.name); };
        if (each.end.may_be_alone || std::any_of(pulses.begin(), pulses.end(), feeds)) continue;
        open_pins.push_back(each);
        append_name(open_names, each.end.name);
    }
    if (open_pins.empty()) return;

    const sc_core::sc_object& generator = *source.get_parent_object();
    std::string stray_names;
    for (const pulse_end& pulse : pulses) {
        const auto takes = [&](const chain_pin& each) { return same_name(pulse.name, each.end.name); };
        if (pulse.may_be_alone || std::any_of(pins.begin(), pins.end(), takes)) continue;
        const auto is_nearer = [&](const chain_pin& a, const chain_pin& b) {
            return edit_distance(pulse.name, a.end.name) < edit_distance(pulse.name, b.end.name);
        };
        const chain_pin& nearest = *std::min_element(open_pins.begin(), open_pins.end(), is_nearer);
        if (is_slip_for(pulse.name, nearest.end.name)) {
            throw std::invalid_argument(std::string(generator.name()) + ": no model takes a pulse named " + pulse.name +
                                        "; did you mean " + nearest.end.name + ", which " + nearest.module->name() +
                                        " lacks? If the pulse is for something else, bind its pin");
        }
        append_name(stray_names, pulse.name);
    }
    if (!stray_names.empty())
        warn_of_line_mode(generator, "no model takes " + stray_names + ", and no pulse is named " + open_names);
}

void warn_of_line_mode(const sc_core::sc_object& module, const std::string& message) {
    SC_REPORT_WARNING("/afesim/line_mode", (module.name() + (": " + message)).c_str());
}

void warn_of_bound_pins(const sc_core::sc_object& module) {
    std::string names;
    for (const sc_core::sc_object* child : module.get_child_objects()) {
        const auto* port = dynamic_cast<const sc_core::sc_port_base*>(child);
        if (port == nullptr || port->get_interface() == nullptr) continue;
        const bool is_socket = port->get_interface_type() == typeid(tlm::tlm_fw_transport_if<line_protocol>) ||
                               port->get_interface_type() == typeid(tlm::tlm_bw_transport_if<line_protocol>);
        if (!is_socket) append_name(names, port->basename());
    }
    if (!names.empty())
        warn_of_line_mode(module, "line_in is bound, so these bound pins are neither read nor driven: " + names);
}

void warn_if_no_lines(const sc_core::sc_object& module, line_input& in, const line_output& out) {
    if (out.is_bound() && !in.is_bound())
        warn_of_line_mode(module, "line_out is bound but line_in is not, so no line will come out");
}

} // namespace afesim::detail
