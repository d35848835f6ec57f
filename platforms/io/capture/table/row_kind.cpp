#include "platforms/io/capture/table/row_kind.hpp"

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

bool heads_times(std::string_view name) {
    return take_label_unit(name) || names_time(name) ||
           is_one_of(squeezed(name), {"", "sample", "sampleinbuffer", "index"});
}

/// What the cells after a row's label hold.
struct cell_census {
    bool words = false;
    bool channels = false;     ///< Numbers that could be names too: "2", "3.3V".
    bool measurements = false; ///< Other numbers, dates, and times of day in any spelling.

    cell_census(const table_row& row, std::size_t label) {
        for (std::size_t column = label + 1; column < row.cells.size(); ++column) {
            const std::string_view text = row.at(column);
            if (text.empty() || row.type_at(column) == cell::type::level) continue;
            if (row.has_text_at(column) && !(is_digit(text.front()) && text.find(':') != text.npos))
                words = true;
            else
                (whole_text_as<std::uint8_t>(text) || text.back() == 'V' ? channels : measurements) = true;
        }
    }
};

bool states_setting(const table_row& row, std::size_t column) {
    while (column < row.cells.size() && row.at(column).empty()) ++column;
    std::string_view label = row.at(column);
    // "Time unit: ns" heads a column.
    if (std::string_view name = label; label.find(':') != label.npos && take_label_unit(name)) return false;
    if (label.find('=') != label.npos || label.find(": ") != label.npos || take_suffix(label, ":")) return true;
    return label.empty() || squeezed(label) == "waveformdata" ||
           stated_settings().read_pair(0, label, row.at(column + 1));
}

bool states_units(const table_row& row, std::size_t column) {
    int balance = 0;
    for (; column < row.cells.size(); ++column) {
        const std::string_view text = row.at(column);
        if (!row.has_text_at(column) || is_one_of(squeezed(text), {"", "unit", "units", "value"})) continue;
        balance += parse_cell_unit(text) || text.front() == '(' || text.front() == '[' ? 1 : -1;
    }
    return balance > 0;
}

} // namespace

bool numbers_channels(const table_row& row) {
    const cell_census rest(row, 0);
    return !rest.measurements && (heads_times(row.at(0)) || !rest.channels);
}

row_kind kind_of(const table_row& row, row_form form) {
    if (is_page_break(row.text)) return row_kind::page_break;
    if (row.is_comment) return row_kind::comment;
    if (form.holds_values(row)) return row_kind::values;

    const std::size_t label = form.lead < 2 ? 0 : form.lead;
    if (states_setting(row, label)) return row_kind::setting;
    if (states_units(row, label)) return row_kind::units;

    const cell_census rest(row, label);
    if (form.lead == 0 && row.cells.size() > 1 && !rest.words)
        return is_spoilt_number(row.at(0)) && !numbers_channels(row) ? row_kind::values : row_kind::numbers;
    if (rest.measurements || (rest.channels && !rest.words)) return row_kind::setting;
    return heads_times(row.at(label)) ? row_kind::names : row_kind::words;
}

} // namespace afesim::io::detail
