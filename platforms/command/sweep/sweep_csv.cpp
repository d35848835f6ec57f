#include "platforms/command/sweep/sweep_csv.hpp"

#include "platforms/io/config/quantity.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>

namespace afesim::sweep {
namespace {

std::string text_field(std::string text) {
    // A spreadsheet would take such a cell for a formula.
    if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
    if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
    return '"' + boost::replace_all_copy(text, "\"", "\"\"") + '"';
}

std::string si_field(const std::string& value) {
    if (const auto whole = io::parse_integer(value)) return std::to_string(*whole);
    const auto amount = io::parse_quantity(value);
    return amount ? fmt::format("{}", amount->value) : text_field(value);
}

std::string number_field(double value) { return std::isfinite(value) ? fmt::format("{:.8g}", value) : ""; }

/// A point's cells, each with its heading.
std::vector<std::pair<std::string, std::string>> cells_of(const findings& found, std::size_t point, bool with_build) {
    std::vector<std::pair<std::string, std::string>> cells;
    for (std::size_t along = 0; along < found.points().axes().size(); ++along)
        cells.emplace_back(found.points().axes()[along].key, si_field(found.points().value(point, along)));

    const point_result all = found.merged(point);
    const std::vector<column>& columns = found.columns();
    const auto first_figure = columns.begin() + 2;
    for (auto each = columns.begin(); each != columns.end(); ++each) {
        cells.emplace_back(each->key,
                           number_field(each < first_figure ? each->of(all) : found.over_dies(point, *each).mean));
        // Scripts count on the places of the columns up to these.
        if (each->key != "power_mw") continue;
        cells.emplace_back("worst_rule", text_field(all.worst_rule));
        cells.emplace_back("status", all.status_name());
        cells.emplace_back("remarks", text_field(remarks(all)));
        if (found.has_yields()) cells.emplace_back(yield_key, number_field(found.yield_percent(point)));
    }
    for (auto each = first_figure; each != columns.end() && found.is_pooled(); ++each) {
        const spread dies = found.over_dies(point, *each);
        cells.emplace_back(each->key + std::string(deviation_suffix), number_field(dies.deviation));
        cells.emplace_back(each->key + std::string(worst_suffix), number_field(dies.worst));
    }
    if (with_build) cells.emplace_back("build", text_field(all.build));
    return cells;
}

} // namespace

std::string csv_text(const findings& found) {
    const bool with_build = count_of_other_builds(found.results(), found.source().build) != 0;
    std::string text;
    for (const auto& cell : cells_of(found, 0, with_build)) text += text_field(cell.first) + ',';
    text.back() = '\n';
    for (std::size_t point = 0; point < found.points().size(); ++point) {
        for (const auto& cell : cells_of(found, point, with_build)) text += cell.second + ',';
        text.back() = '\n';
    }
    return text;
}

} // namespace afesim::sweep
