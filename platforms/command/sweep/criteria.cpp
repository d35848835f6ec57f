#include "platforms/command/sweep/criteria.hpp"

#include "platforms/command/sweep/columns.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::sweep {
namespace {

/// A figure is in the unit that its name gives, and a varied key in the SI unit.
std::optional<double> in_unit_of(const std::string& column, const io::quantity& amount) {
    const bool is_key = column.find('.') != std::string::npos && !boost::starts_with(column, "margin_");
    if (is_key || amount.measured_in == io::unit::none) return amount.value;
    struct named_unit {
        const char* name;
        io::unit of;
        double per_si_unit;
    };
    constexpr named_unit units[] = {{"_ns", io::unit::second, 1e9},
                                    {"_percent", io::unit::share, 100},
                                    {"_hz", io::unit::hertz, 1},
                                    {"_lsb", io::unit::lsb, 1}};
    for (const named_unit& each : units) {
        // Rounded, so that 7 % is 7 and not a hair more.
        if (each.of == amount.measured_in && column.find(each.name) != std::string::npos)
            return std::round(amount.value * each.per_si_unit * 1e9) / 1e9;
    }
    return std::nullopt;
}

} // namespace

void check_column(const std::string& option, const std::string& name, const std::vector<std::string>& columns) {
    if (std::find(columns.begin(), columns.end(), name) != columns.end()) return;
    const bool is_statistic =
        name.find(deviation_suffix) != std::string::npos || name.find(worst_suffix) != std::string::npos;
    throw io::input_error(fmt::format("{}: this sweep has no column of numbers named {}{}", option, name,
                                      is_statistic && std::count(columns.begin(), columns.end(), "snr_db_std") == 0
                                          ? "; a spread or a worst case needs --seeds"
                                          : io::did_you_mean(name, columns)));
}

requirement parse_requirement(const std::string& text, const std::vector<std::string>& columns) {
    const std::string option = "--require " + text;
    std::string packed = text;
    packed.erase(std::remove(packed.begin(), packed.end(), ' '), packed.end());
    const std::size_t from = std::min(packed.find_first_of("<=>"), packed.size());
    const std::size_t to = std::min(packed.find_first_not_of("<=>", from), packed.size());
    const std::string relation = packed.substr(from, to - from);
    constexpr std::string_view relations[] = {"<", "<=", "=", "==", ">=", ">"};
    if (from == 0 || std::count(std::begin(relations), std::end(relations), relation) == 0)
        throw io::input_error(option + ": write a column, one of < <= = >= >, and a number, in quotes: 'snr_db>=35'");

    const std::string column = packed.substr(0, from);
    check_column(option, column, columns);
    const auto amount = io::parse_quantity(packed.substr(to));
    const auto limit = amount && std::isfinite(amount->value) ? in_unit_of(column, *amount) : std::nullopt;
    if (!limit)
        throw io::input_error(option + ": the limit must be a number, in the unit that the column's name gives");
    return {packed, column, *limit, relation.front() == '<', relation.back() == '=', relation.front() == '>'};
}

} // namespace afesim::sweep
