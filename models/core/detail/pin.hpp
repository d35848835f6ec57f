#pragma once

#include <cstdint>
#include <string_view>

namespace afesim::detail {

/// The levels of all of a model's logic inputs, one bit each.
using pin_mask = std::uint32_t;

enum class pin_kind { logic_in, logic_out, analog_in, analog_out, analog_inout, bus_in, bus_out, bus_inout };
enum class rests { low, high };

/// What a board must know of a pin, beyond the serial port's three.
enum class pin_role {
    none,
    reference,    ///< An analog pin that takes no video, and that the model only reads.
    two_way_data, ///< Serial data that the chip drives in a read.
    // These go to the driver's line of the same name.
    reset,
    standby,
    bus_request,
    select,
    write,
    read,
    address,
    register_bus,
    // These steer a multiplexer, and so are open to the timing generator as well.
    multiplexer,  ///< They take the driver's lines in the order of their indices.
    line_request, ///< Starts a line, and is the bus request too.
};

struct pin {
    std::string_view name; ///< As in the datasheet.
    pin_kind kind = pin_kind::logic_in;
    /// An input's lowest bit in the pin_mask. Analog pins, and logic outputs, are each numbered from 0.
    unsigned index = 0;
    unsigned width = 1;
    rests rest = rests::low; ///< The level of an input that nothing drives.
    std::string_view meaning;
    pin_role role = pin_role::none;

    constexpr pin as(pin_role given) const { return {name, kind, index, width, rest, meaning, given}; }
    constexpr bool is_two_way() const { return role == pin_role::two_way_data; }
    constexpr bool is_data_bus() const { return kind == pin_kind::bus_out || kind == pin_kind::bus_inout; }
    constexpr bool steers_colours() const { return role == pin_role::multiplexer || role == pin_role::line_request; }
    constexpr bool is_borrowed() const { return kind == pin_kind::analog_inout && role != pin_role::reference; }
    constexpr bool is_logic_input() const {
        return kind == pin_kind::logic_in || kind == pin_kind::bus_in || kind == pin_kind::bus_inout;
    }
    constexpr pin_mask mask() const { return is_logic_input() ? ((pin_mask{1} << width) - 1) << index : 0; }
    constexpr unsigned value_in(pin_mask levels) const { return (levels & mask()) >> index; }

    /// One line of a bus, which has a name of its own.
    constexpr pin line(unsigned bit, std::string_view line_name) const {
        return {line_name, pin_kind::logic_in, index + bit, 1, rest, meaning};
    }
};

constexpr pin logic_input(std::string_view name, unsigned bit, rests rest, std::string_view meaning) {
    return {name, pin_kind::logic_in, bit, 1, rest, meaning};
}
constexpr pin analog_input(std::string_view name, unsigned index, std::string_view meaning) {
    return {name, pin_kind::analog_in, index, 1, rests::low, meaning};
}
constexpr pin output_bus(std::string_view name, unsigned width, std::string_view meaning) {
    return {name, pin_kind::bus_out, 0, width, rests::low, meaning};
}

/// Everything that changed at one instant.
struct pin_change {
    pin_mask before = 0;
    pin_mask after = 0;

    constexpr pin_mask rising() const { return ~before & after; }
    constexpr pin_mask falling() const { return before & ~after; }
    constexpr bool rose(const pin& input) const { return (rising() & input.mask()) != 0; }
    constexpr bool fell(const pin& input) const { return (falling() & input.mask()) != 0; }
    constexpr bool changed(const pin& input) const { return ((before ^ after) & input.mask()) != 0; }
    constexpr bool is_high(const pin& input) const { return (after & input.mask()) != 0; }
    constexpr bool was_high(const pin& input) const { return (before & input.mask()) != 0; }
};

/// Captures, configs and C++ spell a pin's name in different cases.
constexpr bool same_name(std::string_view a, std::string_view b) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : +c; };
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i)
        if (lower(a[i]) != lower(b[i])) return false;
    return true;
}

} // namespace afesim::detail
