#include "platforms/io/capture/table/table_shape.hpp"

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/row_kind.hpp"

#include <algorithm>

namespace afesim::io::detail {
namespace {

/// The rows right above the values. The first names the columns, unless it is the units. Numbers below it are a row of
/// values whose time is damaged. The first layout that fits counts; a new one needs only a line here.
const std::vector<row_kind> layouts[] = {
    {row_kind::names, row_kind::units, row_kind::numbers},
    {row_kind::names, row_kind::numbers},
    {row_kind::names, row_kind::units},
    {row_kind::words, row_kind::units},
    {row_kind::numbers, row_kind::units}, // Agilent
    {row_kind::comment, row_kind::units},
    {row_kind::names, row_kind::setting}, // A stepped run of LTspice
    {row_kind::names, row_kind::comment},
    {row_kind::names},
    {row_kind::words},
    {row_kind::numbers},
    {row_kind::comment}, // NumPy, gnuplot
    {row_kind::units},
};

bool is_values(const table_row& row) { return row.kind == row_kind::values; }

bool may_head_values(const table_row& row) {
    return row.kind == row_kind::names || row.kind == row_kind::words || row.kind == row_kind::units;
}

/// A header may hold numbers of its own, such as one row below "Points,Rate". They are few, and a heading follows.
row_list::const_iterator first_values(const row_list& rows) {
    for (auto first = std::find_if(rows.begin(), rows.end(), is_values);;) {
        const auto heading = std::find_if(first, rows.end(), may_head_values);
        const auto next = std::find_if(heading, rows.end(), is_values);
        const auto before = std::count_if(first, heading, is_values), after = rows.end() - next;
        if (after < 2) return first;
        const bool are_few = before == 1 || (before * 4 <= after && first->cells.size() != next->cells.size());
        const bool are_named = first != rows.begin() && first[-1].kind == row_kind::names;
        if (!are_few || (are_named && heading->kind == row_kind::words)) return first;
        first = next;
    }
}

bool can_name_columns(const table_row& row, std::size_t width) {
    const bool has_one_name =
        row.cells.size() == 1 || stated_settings::knows(row.at(1)) || row.at(1).find('=') != std::string_view::npos;
    switch (row.kind) {
    case row_kind::names: return row.cells.size() > 1 || !names_time(row.at(0));
    case row_kind::words: return width == 1 ? has_one_name : row.cells.size() > 1;
    case row_kind::numbers: return numbers_channels(row);
    case row_kind::comment: return row.cells.size() == width && row.text.find_first_of(":=") >= row.text.find('[');
    default: return true;
    }
}

row_list match_layout(const row_list& heading, std::size_t width) {
    row_list above;
    std::copy_if(heading.begin(), heading.end(), std::back_inserter(above), [&](const table_row& row) {
        return row.kind == row_kind::comment ? can_name_columns(row, width) : row.kind != row_kind::page_break;
    });
    const auto is_of_kind = [](row_kind kind, const table_row& row) { return row.kind == kind; };
    for (const std::vector<row_kind>& layout : layouts) {
        if (layout.size() > above.size()) continue;
        const auto first = above.end() - static_cast<std::ptrdiff_t>(layout.size());
        if (std::equal(layout.begin(), layout.end(), first, is_of_kind) && can_name_columns(*first, width))
            return {first, above.end()};
    }
    return {};
}

} // namespace

table_shape find_table_shape(split_lines lines) {
    row_list& rows = lines.rows;
    for (table_row& row : rows) row.kind = kind_of(row, lines.form);
    const auto first = first_values(rows);
    table_shape shape{lines.separator, lines.form.lead, {rows.cbegin(), first}, {}, {}};
    if (first == rows.end()) return shape;

    shape.layout = match_layout(shape.heading, first->cells.size());
    if (shape.layout.size() > 1 && shape.layout.back().kind == row_kind::numbers) {
        shape.values.push_back(shape.layout.back());
        while (shape.heading.back().line >= shape.values.front().line) shape.heading.pop_back();
    }
    std::copy_if(first, rows.cend(), std::back_inserter(shape.values), is_values);
    return shape;
}

} // namespace afesim::io::detail
