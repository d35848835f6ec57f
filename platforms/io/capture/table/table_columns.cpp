#include "platforms/io/capture/table/table_columns.hpp"

#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

probed_column probe_column(std::size_t position, const table_shape& table, const table_heading& heading,
                           number_style style) {
    probed_column column;
    column.position = position;
    std::string_view name = heading.names ? heading.names->at(position) : "";
    const auto below = heading.units ? parse_cell_unit(heading.units->at(position)) : std::nullopt;
    if (const auto unit = take_label_unit(name); unit || below) {
        column.unit = unit.value_or(below.value_or(cell_unit{}));
        column.unit_source = unit ? "from its name" : fmt::format("from line {}", heading.units->line);
    }
    column.name = boost::replace_all_copy(std::string(name), "\"\"", "\""); // A quote within quotes is written twice.
    const auto unit_of_time = [&](const table_row& row) {
        const auto unit = row.has_text_at(position + 1) ? parse_cell_unit(row.at(position + 1)) : std::nullopt;
        return unit && unit->measures == dimension::time ? unit : std::nullopt;
    };
    column.unit_follows = table.lead < 2 && std::all_of(table.values.begin(), table.values.end(), unit_of_time);
    std::optional<cell> first_date;
    for (const table_row& row : table.values) {
        if (row.at(position).empty()) continue;
        column.cells.push_back(row.at(position));
        column.texts += row.has_text_at(position);
        cell value = parse_cell(row.at(position), style);
        if (column.unit_follows) value.unit = unit_of_time(row).value_or(value.unit);
        if (value.unit.measures != dimension::none) column.cells_measure = value.unit.measures;
        if (value.what == cell::type::date) {
            if (!first_date) first_date = value;
            value.number += static_cast<long double>((value.day - first_date->day) * 86400) - first_date->number;
        }
        if (value.what == cell::type::number || value.what == cell::type::date)
            column.numbers.push_back(static_cast<double>(value.number) * value.unit.scale);
    }
    return column;
}

/// Settings may lie beside the values, or have their labels among the names.
bool belongs_to_table(const probed_column& column, const table_shape& table, bool follows_text) {
    const bool is_dense = column.cells.size() * 2 > table.values.size();
    const bool holds_numbers = column.texts * 2 <= column.cells.size();
    if (table.lead > 1) return column.cells.size() * 4 > table.values.size() * 3 && holds_numbers;
    if (column.name.empty())
        return is_dense ? holds_numbers : !column.cells.empty() && column.texts == 0 && !follows_text;
    if (!is_dense && column.cells.size() < 2 &&
        (stated_settings::knows(column.name) || column.name.find('=') != std::string::npos))
        return false;
    std::string_view name = column.name;
    return column.position < table.width() || !column.unit_source.empty() || take_bit_range(name);
}

} // namespace

std::string probed_column::label() const {
    return name.empty() ? fmt::format("column {}", position + 1) : "column " + in_quotes(name);
}

bool probed_column::all_multiples_of(double step) const {
    return std::all_of(numbers.begin(), numbers.end(), [&](double value) { return std::fmod(value, step) == 0; });
}

bool probed_column::rises() const {
    if (numbers.size() < 3 || !std::is_sorted(numbers.begin(), numbers.end())) return false;
    // A step is not a rise: there must be a value between the first and the last.
    const auto second = std::upper_bound(numbers.begin(), numbers.end(), numbers.front());
    return second != numbers.end() && *second < numbers.back();
}

bool probed_column::has_time_unit() const {
    return unit.measures == dimension::time || cells_measure == dimension::time;
}

bool probed_column::is_index() const {
    if (has_time_unit()) return false;
    const std::string word = squeezed(name);
    if (unit.measures == dimension::index || name == "#" ||
        is_one_of(word, {"index", "sequence", "samplenumber", "sampleindex", "sampleinbuffer", "sampleinwindow"}))
        return true;
    if (!rises() || !all_multiples_of(1)) return false;
    const auto skips = [](double a, double b) { return b != a + 1; };
    const bool counts = std::adjacent_find(numbers.begin(), numbers.end(), skips) == numbers.end();
    return is_one_of(word, {"sample", "samples"}) || (counts && is_one_of(word, {"", "no", "nr", "n", "x", "point"}));
}

bool probed_column::holds_levels() const {
    const auto is_level = [](std::string_view text) {
        return text == "0" || text == "1" || parse_cell(text, {}).what == cell::type::level;
    };
    return !cells.empty() && std::all_of(cells.begin(), cells.end(), is_level);
}

std::vector<probed_column> find_columns(const std::string& file, const table_shape& table, const table_heading& heading,
                                        number_style style) {
    const std::size_t names = heading.names ? heading.names->cells.size() : 0;
    const std::size_t width = std::max(table.width(), names);
    std::vector<probed_column> columns;
    bool follows_text = false;
    for (std::size_t position = table.lead; position < width; ++position) {
        probed_column column = probe_column(position, table, heading, style);
        const auto unit = column.texts > 0 ? parse_cell_unit(column.cells.front()) : std::nullopt;
        const bool holds_units = unit && unit->base == radix::unstated && column.texts == column.cells.size();
        const bool belongs = !holds_units && belongs_to_table(column, table, follows_text);
        follows_text = column.texts > 0;
        if (belongs) columns.push_back(std::move(column));
    }
    // Unquoted decimal commas between comma separators show as more values than names.
    if (names > 0 && !heading.units && table.lead < 2 && !columns.empty() && columns.back().position >= names &&
        (table.separator == ',' || names_time(columns.front().name) || columns.front().has_time_unit()))
        throw input_error(fmt::format("{}: line {} names {} columns, but line {} has {}; if the numbers hold commas, "
                                      "part the cells with semicolons or tabs",
                                      file, heading.names->line, names, table.values.front().line,
                                      columns.back().position + 1));
    return columns;
}

} // namespace afesim::io::detail
