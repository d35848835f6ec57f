#include "platforms/command/sweep/grid.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::sweep {
namespace {

[[noreturn]] void refuse_axis(std::string_view text, std::string_view why) {
    throw io::input_error(fmt::format("--vary {}: {}", text, why));
}

/// A separator inside brackets belongs to an array.
std::vector<std::string> split_values(std::string_view text, char separator) {
    std::vector<std::string> parts(1);
    int depth = 0;
    for (const char c : text) {
        depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        if (c == separator && depth == 0)
            parts.emplace_back();
        else if (c != ' ' || !parts.back().empty())
            parts.back() += c;
    }
    return parts;
}

std::vector<std::string> range_values(std::string_view text, const std::vector<std::string>& parts) {
    if (parts.size() != 3) refuse_axis(text, "a range is FROM:TO:STEP, such as 20MHz:40MHz:2MHz");
    std::vector<io::quantity> amounts;
    for (const std::string& part : parts) {
        const auto amount = io::parse_quantity(part);
        if (!amount || !std::isfinite(amount->value)) refuse_axis(text, fmt::format("\"{}\" is not a number", part));
        amounts.push_back(*amount);
    }
    const double from = amounts[0].value;
    const auto [step, unit] = amounts[2];
    if (step == 0) refuse_axis(text, "the step is zero");
    for (const io::quantity& amount : amounts)
        if (amount.measured_in != unit && !(amount.value == 0 && amount.measured_in == io::unit::none))
            refuse_axis(text, "FROM, TO and STEP need the same kind of unit, such as 2ns:12ns:500ps");

    const double steps = std::floor((amounts[1].value - from) / step + 1e-9);
    if (steps < 0) refuse_axis(text, "the step leads away from TO");
    if (steps >= max_points)
        refuse_axis(text, fmt::format("that is {:g} values, and a sweep has at most {} points", steps + 1, max_points));

    std::vector<std::string> values(static_cast<std::size_t>(steps) + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        // Three steps of 0.1 are 0.3, not 0.30000000000000004.
        const int decimals = std::max(9 - static_cast<int>(std::floor(std::log10(std::abs(step)))), 0);
        const double value = from + static_cast<double>(i) * step;
        const auto rounded = io::parse_quantity(fmt::format("{:.{}f}", value, decimals));
        values[i] = io::exact_text({rounded ? rounded->value : value, unit});
    }
    return values;
}

} // namespace

axis parse_axis(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string_view::npos) refuse_axis(text, "write KEY=FROM:TO:STEP or KEY=A,B,C");
    axis parsed{std::string(text.substr(0, equals)), split_values(text.substr(equals + 1), ',')};
    if (std::count(parsed.values.begin(), parsed.values.end(), "") != 0) refuse_axis(text, "a value is empty");
    if (const auto range = split_values(parsed.values[0], ':'); range.size() > 1 && parsed.values.size() == 1)
        parsed.values = range_values(text, range);
    return parsed;
}

std::optional<std::vector<double>> numeric_values(const axis& along) {
    std::vector<double> numbers;
    std::optional<io::unit> unit;
    for (const std::string& value : along.values) {
        const auto amount = io::parse_quantity(value);
        if (!amount || !std::isfinite(amount->value)) return std::nullopt;
        if (amount->value != 0 && amount->measured_in != unit.value_or(amount->measured_in)) return std::nullopt;
        if (amount->value != 0) unit = amount->measured_in;
        numbers.push_back(amount->value);
    }
    return numbers;
}

grid::grid(std::vector<axis> axes) : axes_(std::move(axes)) {
    double points = 1;
    for (const axis& each : axes_) {
        if (std::count_if(axes_.begin(), axes_.end(), [&](const axis& other) { return other.key == each.key; }) > 1)
            refuse_axis(each.key, "that key is varied twice");
        if (each.values.empty()) refuse_axis(each.key, "there is no value");
        points *= static_cast<double>(each.values.size());
    }
    if (points > max_points)
        throw io::input_error(fmt::format("the grid has {:.0f} points, and a sweep has at most {}; take larger steps",
                                          points, max_points));
    size_ = static_cast<std::size_t>(points);
}

std::size_t grid::stride(std::size_t along) const {
    std::size_t points = 1;
    for (std::size_t later = along + 1; later < axes_.size(); ++later) points *= axes_[later].values.size();
    return points;
}

std::optional<std::size_t> grid::find(std::string_view key) const {
    for (std::size_t along = 0; along < axes_.size(); ++along)
        if (axes_[along].key == key) return along;
    return std::nullopt;
}

std::size_t grid::position(std::size_t point, std::size_t along) const {
    return point / stride(along) % axes_[along].values.size();
}

const std::string& grid::value(std::size_t point, std::size_t along) const {
    return axes_[along].values[position(point, along)];
}

std::size_t grid::moved(std::size_t point, std::size_t along, std::size_t to) const {
    return point - position(point, along) * stride(along) + to * stride(along);
}

} // namespace afesim::sweep
