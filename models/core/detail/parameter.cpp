#include <afesim/core/detail/parameter.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>

namespace afesim::detail {
namespace {

std::string number_text(double value) {
    std::array<char, 32> digits{};
    const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 6);
    return {digits.data(), end.ptr};
}

std::optional<double> number_in(const parameter& entry) {
    if (const auto* real = std::get_if<double*>(&entry.value)) return **real;
    if (const auto* time = std::get_if<picoseconds*>(&entry.value)) return static_cast<double>(**time) / 1e12;
    if (const auto* whole = std::get_if<int*>(&entry.value)) return **whole;
    return std::nullopt;
}

} // namespace

std::string_view symbol(unit of) {
    constexpr std::string_view symbols[] = {"", "%", "s", "Hz", "V", "A", "F", "ohm", "degC", "LSB"};
    return symbols[static_cast<std::size_t>(of)];
}

std::string quantity_text(double value, unit of) {
    if (of == unit::none) return number_text(value);
    if (of == unit::share) return number_text(value * 100) + " %";

    constexpr std::string_view prefixes[] = {"p", "n", "u", "m", "", "k", "M", "G"};
    constexpr std::size_t no_prefix = 4;
    std::size_t prefix = no_prefix;
    if (of != unit::celsius && of != unit::lsb && value != 0) {
        for (; std::abs(value) < 0.9999995 && prefix > 0; --prefix) value *= 1e3;
        for (; std::abs(value) >= 999.9995 && prefix + 1 < std::size(prefixes); ++prefix) value /= 1e3;
    }
    return number_text(value).append(" ").append(prefixes[prefix]).append(symbol(of));
}

std::string hex_text(std::uint32_t value) {
    std::array<char, 8> digits{};
    const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), value, 16);
    return "0x" + std::string(digits.data(), end.ptr);
}

std::string value_text(const parameter& entry) {
    if (const auto number = number_in(entry)) return quantity_text(*number, entry.measured_in);
    if (const auto* on = std::get_if<bool*>(&entry.value)) return **on ? "true" : "false";
    const auto& options = std::get<choice>(entry.value);
    return std::string(options.names.at(options.get()));
}

void move_to_corner(const parameter_list& parameters, const parameter_list& defaults, process_corner corner) {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const parameter& entry = parameters[i];
        const auto limit = corner == process_corner::min ? entry.corners.min : entry.corners.max;
        if (!limit || number_in(entry) != number_in(defaults.at(i))) continue;
        if (auto* const* time = std::get_if<picoseconds*>(&entry.value))
            **time = from_seconds(*limit);
        else
            *std::get<double*>(entry.value) = *limit;
    }
}

void check_ranges(std::string_view owner, const parameter_list& parameters) {
    for (const parameter& entry : parameters) {
        const auto number = number_in(entry);
        if (!number || (*number >= entry.min && *number <= entry.max)) continue;
        throw std::invalid_argument(std::string(owner) + ": " + std::string(entry.key) + " is " + value_text(entry) +
                                    ", outside " + quantity_text(entry.min, entry.measured_in) + " to " +
                                    quantity_text(entry.max, entry.measured_in));
    }
}

} // namespace afesim::detail
