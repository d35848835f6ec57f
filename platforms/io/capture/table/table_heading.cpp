#include "platforms/io/capture/table/table_heading.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

/// A setting's value may follow its label in the same cell, in the next cells, one for each channel, or below.
void read_settings(const table_row& row, const table_row* below, stated_settings& settings) {
    if (row.kind == row_kind::comment && row.cells.size() > 1 && settings.read_phrase(row.line, row.text)) return;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string_view label = row.at(column);
        if (!row.has_text_at(column) || settings.read_phrase(row.line, label)) continue;
        if (!stated_settings::knows(label)) continue;
        const std::size_t first = column;
        while (row.at(column + 1) != label && settings.read_pair(row.line, label, row.at(column + 1))) ++column;
        if (column == first && below) settings.read_pair(row.line, label, below->at(column));
    }
}

stated_settings find_settings(const probed_table& table) {
    stated_settings settings;
    for (std::size_t i = 0; i < table.heading.size(); ++i) {
        // Below the last row lie the values. A cell there is a setting's if it has none below it in turn.
        table_row lone = table.values.front();
        if (i + 1 == table.heading.size() && table.values.size() > 1)
            std::fill_n(lone.cells.begin(), std::min(lone.cells.size(), table.values[1].cells.size()), "");
        read_settings(table.heading[i], i + 1 < table.heading.size() ? &table.heading[i + 1] : &lone, settings);
    }
    for (const table_row& row : table.values) read_settings(row, nullptr, settings);
    return settings;
}

/// From a comment such as "Channels (2/8): CLK, MOSI".
std::vector<std::string> find_listed_names(const probed_table& table) {
    for (const table_row& row : table.heading) {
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

/// Channels called 0, 1, 2 and so on look like a row of values.
bool starts_with_names(const probed_table& table, const std::vector<std::string>& listed) {
    const bool has_names = !table.heading.empty() && (table.heading.back().kind == row_kind::names ||
                                                      table.heading.back().kind == row_kind::units);
    if (has_names || table.values.size() < 2) return false;
    const table_row& top = table.values.front();
    for (std::size_t column = 1; column < top.cells.size() && table.lead == 0; ++column) {
        const auto has_value = [&](const table_row& row) { return row.has_value_at(column); };
        if (top.has_text_at(column) && std::all_of(table.values.begin() + 1, table.values.end(), has_value))
            return true;
    }
    return std::equal(top.cells.begin(), top.cells.end(), listed.begin(), listed.end());
}

/// Whether a row begins as the names of a table's columns usually do.
bool heads_times(const table_row& row) {
    std::string_view first = row.at(0);
    return take_label_unit(first) || names_time(first) || is_one_of(squeezed(first), {"sample", "index"}) ||
           row.at(0).empty();
}

/// Words name the columns unless they are a title, or a setting that means nothing here, such as "Probe,10".
bool can_name_columns(const table_row& row, const probed_table& table) {
    const std::size_t width = table.values.front().cells.size();
    if (row.kind == row_kind::comment) {
        const bool has_label = row.text.find_first_of(":=") < row.text.find('[');
        return row.cells.size() == width && !has_label;
    }
    std::size_t words = 0, numbers = 0;
    for (std::size_t column = table.lead < 2 ? 0 : table.lead; column < row.cells.size(); ++column) {
        const bool is_number = row.type_at(column) == cell::type::number;
        if (row.type_at(column) == cell::type::date || (is_number && !whole_text_as<std::uint8_t>(row.at(column))))
            return false;
        numbers += is_number;
        words += !is_number && !row.at(column).empty();
    }
    if (heads_times(row)) return true;
    if (row.cells.size() == 1) return width == 1;
    if (width == 1) return stated_settings::knows(row.at(1)) || row.at(1).find('=') != std::string_view::npos;
    return numbers == 0 || words != 1 || !row.has_text_at(0);
}

} // namespace

bool names_time(std::string_view name) {
    return is_one_of(squeezed(name),
                     {"time", "t", "x", "xaxis", "timestamp", "zeit", "temps", "tiempo", "tempo", "second", "seconds"});
}

table_heading::table_heading(probed_table& table) : listed_names(find_listed_names(table)) {
    if (starts_with_names(table, listed_names)) {
        table.heading.push_back(table.values.front());
        table.heading.back().kind = row_kind::names;
        table.values.erase(table.values.begin());
    }
    settings = find_settings(table);

    // Upwards from the values: units, then names. Where settings name the channels, or a remark such as SPICE's
    // "Step: 1" intervenes, words are more likely another setting.
    const stated_value* const name = settings.first(setting::name);
    bool is_doubtful = false;
    for (auto row = table.heading.rbegin(); row != table.heading.rend() && !names; ++row) {
        if (row->kind == row_kind::page_break) continue;
        const bool follows_setting = name && row + 1 != table.heading.rend() && row[1].line + 1 == row->line &&
                                     row[1].kind != row_kind::comment && row[1].cells.size() == row->cells.size();
        if (row->kind == row_kind::units && !units && !is_doubtful)
            units = &*row;
        else if (row->kind == row_kind::setting && row->cells.size() == 1)
            is_doubtful = true;
        else if (row->kind != row_kind::setting && can_name_columns(*row, table) &&
                 (heads_times(*row) || !(is_doubtful || (follows_setting && !units))))
            names = &*row;
        else if (row->kind != row_kind::comment)
            break;
    }
}

} // namespace afesim::io::detail
