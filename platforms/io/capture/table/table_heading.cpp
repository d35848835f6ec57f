#include "platforms/io/capture/table/table_heading.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

namespace afesim::io::detail {
namespace {

/// A setting's value may follow its label in the same cell, in the next cell or in the cell below.
stated_timing find_stated_timing(const table_shape& shape) {
    stated_timing timing;
    for (const auto* rows : {&shape.above, &shape.data})
        for (std::size_t i = 0; i < rows->size(); ++i) {
            const probed_row& row = (*rows)[i];
            if (row.is_comment) timing.read_phrase(row.text);
            for (std::size_t column = 0; column < row.cells.size(); ++column) {
                if (!row.has_text_at(column)) continue;
                timing.read_phrase(row.at(column));
                timing.read_pair(row.at(column), row.at(column + 1));
                if (rows == &shape.above && i + 1 < rows->size())
                    timing.read_pair(row.at(column), (*rows)[i + 1].at(column));
            }
        }
    return timing;
}

/// From a comment such as "Channels (2/8): CLK, MOSI".
std::vector<std::string> find_listed_names(const table_shape& shape) {
    for (const probed_row& row : shape.above) {
        // A spreadsheet may have quoted the comment, or split it at its own separator.
        const auto first = std::find_if(row.cells.begin(), row.cells.end(), [](auto text) { return !text.empty(); });
        const std::size_t colon = first->find(':');
        if (colon == std::string_view::npos || squeezed(*first).rfind("channels", 0) != 0) continue;
        std::vector<std::string_view> names;
        split_cells(first->substr(colon + 1), ',', names);
        names.insert(names.end(), first + 1, row.cells.end());
        return {names.begin(), names.end()};
    }
    return {};
}

/// Below another row of text, a few units that mean nothing here are tolerated.
bool is_units_row(const probed_row& row, const table_shape& shape, bool below_text) {
    std::size_t units = 0, others = 0;
    for (const std::size_t column : shape.columns) {
        const std::string_view text = row.at(column);
        if (text.empty()) continue;
        const bool is_bracketed = text.front() == '(' || text.front() == '[';
        const bool is_unit = parse_cell_unit(text) || is_bracketed ||
                             (below_text && is_one_of(squeezed(text), {"", "unit", "units", "signed"}));
        units += is_unit;
        others += !is_unit && squeezed(text) != "value";
    }
    return units > 0 && (others == 0 || (below_text && units > others));
}

/// The first column, which is often the time or an index, may go without a name.
bool is_names_row(const probed_row& row, const table_shape& shape) {
    const auto is_named = [&](std::size_t column) { return !row.at(column).empty(); };
    if (!std::all_of(shape.columns.begin() + (shape.columns.size() > 1), shape.columns.end(), is_named)) return false;
    return !row.is_comment || (row.cells.size() == shape.columns.back() + 1 && row.text.find(": ") == row.text.npos);
}

/// Where labels lie beside the values, a block's "Source" names the last column before the next block.
void name_columns_from_side(const table_shape& shape, std::vector<table_column>& columns) {
    for (const probed_row& row : shape.data)
        for (std::size_t label = 0; label + 1 < row.cells.size(); ++label) {
            if (!row.has_text_at(label) || squeezed(row.at(label)) != "source") continue;
            auto named = std::find_if(columns.begin(), columns.end(), [&](auto& c) { return c.position > label + 1; });
            if (named == columns.end()) continue;
            while (named + 1 != columns.end() && named[1].position == named->position + 1) ++named;
            if (named->name.empty()) named->name = row.at(label + 1);
        }
}

/// A bus in hexadecimal, or a signal with no values at first, has a name but did not look like a column of numbers.
void add_named_columns(const std::string& file, const probed_row& names, const probed_row* units, table_shape& shape,
                       table_heading& heading) {
    for (std::size_t column = 0; column < names.cells.size(); ++column) {
        const auto after = std::lower_bound(shape.columns.begin(), shape.columns.end(), column);
        if ((after != shape.columns.end() && *after == column) || !names.has_text_at(column)) continue;
        std::string_view name = names.at(column);
        auto unit = take_label_unit(name);
        if (!unit && units) unit = parse_cell_unit(units->at(column));
        const auto has_value = [&](const probed_row& row) { return row.has_value_at(column); };
        const bool is_inside = column > shape.columns.front();
        if (unit || take_bit_range(name) || (is_inside && std::any_of(shape.data.begin(), shape.data.end(), has_value)))
            shape.columns.insert(after, column);
        else if (is_inside && shape.data.front().has_text_at(column) && !parse_cell_unit(shape.data.front().at(column)))
            heading.warnings.push_back(fmt::format("{}: line {}: the column {} holds text, and is left out", file,
                                                   shape.data.front().line, in_quotes(name)));
    }
}

/// Unquoted decimal commas between comma separators show as more values than names.
void reject_too_few_names(const std::string& file, const probed_row& row, const table_shape& shape) {
    const bool all_text = std::all_of(row.types.begin(), row.types.end(), [](auto t) { return t == cell::type::text; });
    std::string_view first = row.at(0);
    const bool names_time = take_label_unit(first).has_value() || is_one_of(squeezed(first), {"time", "t", "x"});
    if (!row.is_comment && all_text && (row.cells.size() > 1 || names_time) && row.cells.size() <= shape.columns.back())
        throw input_error(fmt::format("{}: line {} names {} columns, but line {} has {}; if the numbers hold commas, "
                                      "part the cells with semicolons or tabs",
                                      file, row.line, row.cells.size(), shape.data.front().line,
                                      shape.columns.back() + 1));
}

} // namespace

table_heading read_table_heading(const std::string& file, table_shape& shape) {
    table_heading heading{{}, find_listed_names(shape), find_stated_timing(shape), {}};
    // Channels called 0, 1, 2 and so on look like a row of data.
    const auto& top = shape.data.front().cells;
    if (shape.data.size() > 1 && (shape.above.empty() || shape.above.back().is_comment) &&
        std::equal(top.begin(), top.end(), heading.listed_names.begin(), heading.listed_names.end())) {
        shape.above.push_back(shape.data.front());
        shape.data.erase(shape.data.begin());
    }

    const probed_row *names = nullptr, *units = nullptr;
    for (auto row = shape.above.rbegin(); row != shape.above.rend() && !names; ++row) {
        const auto is_text_above = [&](std::size_t column) { return row[1].has_text_at(column); };
        const bool below_text = row + 1 != shape.above.rend() && !row[1].is_comment &&
                                std::all_of(shape.columns.begin(), shape.columns.end(), is_text_above);
        if (!units && is_units_row(*row, shape, below_text)) {
            units = &*row;
        } else if (is_names_row(*row, shape)) {
            names = &*row;
        } else if (!row->is_comment) {
            if (!units) reject_too_few_names(file, *row, shape);
            break;
        }
    }
    // Above a row of units, a number is a channel's or else the last of the settings.
    if (names && units && names->has_value_at(shape.columns.back()) &&
        !is_one_of(names->at(shape.columns.back()), {"1", "2", "3", "4", "5", "6", "7", "8"}))
        names = nullptr;
    if (names) add_named_columns(file, *names, units, shape, heading);

    for (const std::size_t position : shape.columns) {
        std::string_view name = names ? names->at(position) : "";
        auto unit = take_label_unit(name);
        if (!unit && units) unit = parse_cell_unit(units->at(position));
        heading.columns.push_back({position, std::string(name), unit.value_or(cell_unit{})});
    }
    name_columns_from_side(shape, heading.columns);
    return heading;
}

} // namespace afesim::io::detail
