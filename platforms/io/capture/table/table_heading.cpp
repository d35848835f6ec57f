#include "platforms/io/capture/table/table_heading.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/predicate.hpp>

namespace afesim::io::detail {
namespace {

/// A setting's value may follow its label in the same cell, in the next cells, one for each channel, or below.
void read_settings(const table_row& row, const table_row* below, stated_settings& settings) {
    // A comment need not follow the table's separator. It may be one phrase, or several with a mark each.
    bool was_read = false;
    for (std::string_view rest = row.text; row.is_comment && !rest.empty();) {
        const std::size_t end = std::min(rest.find('#', 1), rest.size());
        was_read |= settings.read_phrase(row.line, rest.substr(0, rest.find_last_not_of(",;\t ", end - 1) + 1));
        rest.remove_prefix(end);
    }
    if (was_read) return;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string_view label = row.at(column);
        if (!row.has_text_at(column) || settings.read_phrase(row.line, label)) continue;
        if (!stated_settings::knows(label)) continue;
        const std::size_t first = column;
        while (row.at(column + 1) != label && settings.read_pair(row.line, label, row.at(column + 1))) ++column;
        if (column == first && below) settings.read_pair(row.line, label, below->at(column));
    }
}

stated_settings find_settings(const table_shape& table) {
    stated_settings settings;
    // Below the last row lie the values. A cell there is a setting's if it has none below it in turn.
    table_row lone = table.values.front();
    if (table.values.size() > 1)
        std::fill_n(lone.cells.begin(), std::min(lone.cells.size(), table.values[1].cells.size()), "");
    for (std::size_t i = 0; i < table.heading.size(); ++i)
        read_settings(table.heading[i], i + 1 < table.heading.size() ? &table.heading[i + 1] : &lone, settings);
    for (const table_row& row : table.values) read_settings(row, nullptr, settings);
    return settings;
}

/// From a comment such as "Channels (2/8): CLK, MOSI".
std::vector<std::string> find_listed_names(const table_shape& table) {
    for (const table_row& row : table.heading) {
        // A spreadsheet may have quoted the comment, or split it at its own separator.
        const auto first = std::find_if(row.cells.begin(), row.cells.end(), [](auto text) { return !text.empty(); });
        const std::size_t colon = first->find(':');
        if (colon == std::string_view::npos || !boost::starts_with(squeezed(*first), "channels")) continue;
        std::vector<std::string_view> names;
        split_cells(first->substr(colon + 1), ',', names);
        names.insert(names.end(), first + 1, row.cells.end());
        return {names.begin(), names.end()};
    }
    return {};
}

/// Channels called 0, 1, 2 and so on look like a row of values.
bool starts_with_names(const table_shape& table, const std::vector<std::string>& listed) {
    if (!table.layout.empty() || table.values.size() < 2) return false;
    const table_row& top = table.values.front();
    for (std::size_t column = 1; column < top.cells.size() && whole_text_as<std::uint8_t>(top.at(0)); ++column) {
        const auto has_value = [&](const table_row& row) { return row.has_value_at(column); };
        if (top.has_text_at(column) && !is_spoilt_number(top.at(column)) &&
            std::all_of(table.values.begin() + 1, table.values.end(), has_value))
            return true;
    }
    return std::equal(top.cells.begin(), top.cells.end(), listed.begin(), listed.end());
}

/// Such as "Mode,Fast", right below another setting.
bool continues_settings(const table_row& row, const row_list& heading) {
    return std::any_of(heading.begin(), heading.end(), [&](const table_row& above) {
        return above.line + 1 == row.line && !above.is_comment && above.cells.size() == row.cells.size();
    });
}

} // namespace

table_heading::table_heading(table_shape& table) : names(table.names()), listed_names(find_listed_names(table)) {
    for (const table_row& row : table.layout)
        if (row.kind == row_kind::units) units = &row;
    if (starts_with_names(table, listed_names)) {
        names = &table.heading.emplace_back(table.values.front());
        table.values.erase(table.values.begin());
    }
    settings = find_settings(table);
    const bool has_only_words = table.layout.size() == 1 && table.layout[0].kind == row_kind::words;
    if (has_only_words && settings.first(setting::name) && continues_settings(table.layout[0], table.heading))
        names = nullptr;
}

} // namespace afesim::io::detail
