#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

namespace afesim::detail {

/// Values are held in the SI unit, without a prefix. A `share` is a fraction, which users may write as a percentage.
enum class unit { none, share, second, hertz, volt, ampere, farad, ohm, celsius, lsb };

std::string_view symbol(unit of);

/// A quantity with the prefix that suits it: "27.7 ns", "100 nF".
std::string quantity_text(double value, unit of);
inline std::string time_text(picoseconds time) { return quantity_text(to_seconds(time), unit::second); }

/// "0x1a0"
std::string hex_text(std::uint32_t value);

/// An enumeration, seen through the names of its values.
struct choice {
    std::vector<std::string_view> names;
    std::function<std::size_t()> get;
    std::function<void(std::size_t)> set;
};

/// The values that a parameter takes at the two corners, in the SI unit. Where there is none it stays typical.
struct corner_limits {
    std::optional<double> min;
    std::optional<double> max;
};

/// One member of a model's parameter struct. The library checks ranges from these, and platform files are read,
/// and documented, through them.
struct parameter {
    std::string_view key;
    std::variant<double*, picoseconds*, int*, bool*, choice> value;
    unit measured_in = unit::none;
    double min = 0; ///< In the SI unit, for times too.
    double max = 0;
    std::string_view meaning;
    corner_limits corners = {};
};

using parameter_list = std::vector<parameter>;

inline parameter flag(std::string_view key, bool& value, std::string_view meaning) {
    return {key, &value, unit::none, 0, 1, meaning};
}

/// `names` are in the order of the enumeration's values.
template <class Enum>
parameter one_of(std::string_view key, Enum& value, std::vector<std::string_view> names, std::string_view meaning) {
    choice view{std::move(names), [&value] { return static_cast<std::size_t>(value); },
                [&value](std::size_t index) { value = static_cast<Enum>(index); }};
    return {key, std::move(view), unit::none, 0, 0, meaning};
}

/// The present value as a user would write it.
std::string value_text(const parameter& entry);

/// Throws std::invalid_argument, naming `owner` and the parameter, if a value is out of its range.
void check_ranges(std::string_view owner, const parameter_list& parameters);

/// Moves each parameter that has the value of its counterpart in `defaults` to its limit.
void move_to_corner(const parameter_list& parameters, const parameter_list& defaults, process_corner corner);

/// Returns `values`, at their die's corner, if they are in range. `list` is the function that describes the struct.
template <class Parameters>
Parameters checked(std::string_view owner, Parameters values, parameter_list (*list)(Parameters&)) {
    check_ranges(owner, list(values));
    if constexpr (std::is_base_of_v<die, Parameters>) {
        Parameters defaults;
        if (values.corner != process_corner::typ) move_to_corner(list(values), list(defaults), values.corner);
    }
    return values;
}

} // namespace afesim::detail
