#include "platforms/io/capture/table/table_rows.hpp"

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

/// Tells values from text. "3ff" is a value only below a heading that announces a bus.
class cell_typist {
public:
    explicit cell_typist(bool has_buses) : has_buses_(has_buses) {}

    cell::type type_of(std::size_t column, std::string_view text) {
        for (const char mark : {'.', ','})
            if (const cell::type type = parse_cell(text, {mark, true}).what; type != cell::type::text) return type;
        is_bus_.resize(std::max(is_bus_.size(), column + 1));
        std::string_view name = text;
        if (parse_cell_unit(text).value_or(cell_unit{}).base != radix::unstated || take_bit_range(name))
            is_bus_[column] = true;
        else if ((is_bus_[column] || (has_buses_ && text == lower_case(text))) && is_bus_digits(text))
            return cell::type::level;
        return cell::type::text;
    }

private:
    bool has_buses_;
    std::vector<bool> is_bus_;
};

bool is_setting_row(const table_row& row, std::size_t from) {
    while (from < row.cells.size() && row.at(from).empty()) ++from;
    std::string_view label = row.at(from);
    // "Time unit: ns" heads a column.
    if (std::string_view name = label; label.find(':') != label.npos && take_label_unit(name)) return false;
    if (label.find('=') != label.npos || label.find(": ") != label.npos || take_suffix(label, ":")) return true;
    return squeezed(label) == "waveformdata" || stated_settings().read_pair(0, label, row.at(from + 1));
}

bool is_units_row(const table_row& row, std::size_t from) {
    int balance = 0;
    for (std::size_t column = from; column < row.cells.size(); ++column) {
        const std::string_view text = row.at(column);
        if (!row.has_text_at(column) || is_one_of(squeezed(text), {"", "unit", "units", "value"})) continue;
        balance += parse_cell_unit(text) || text.front() == '(' || text.front() == '[' ? 1 : -1;
    }
    return balance > 0;
}

} // namespace

bool is_bus_digits(std::string_view text) {
    if (text.size() > 1 && !take_suffix(text, "h")) take_suffix(text, "H");
    return !text.empty() && text.find_first_not_of("0123456789abcdefABCDEFxXzZuU") == std::string_view::npos;
}

row_list split_rows(const std::vector<std::string>& lines, std::uint64_t first_line, char separator, bool has_buses) {
    row_list rows;
    std::uint64_t number = first_line;
    cell_typist typist(has_buses);
    for (const std::string& line : lines) {
        const auto comment = comment_text(line, separator);
        table_row row{number++, comment.value_or(line), row_kind::names, {}, {}};
        if (comment) row.kind = row_kind::comment;
        if (is_page_break(line)) row.kind = row_kind::page_break;
        split_cells(row.text, separator, row.cells);
        while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            row.types.push_back(typist.type_of(column, row.cells[column]));
        if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    return rows;
}

bool row_form::fits(const table_row& row) const {
    if (row.kind != row_kind::names || !row.has_value_at(lead)) return false;
    if (lead > 0 && (row.has_value_at(0) || row.has_value_at(lead - 1))) return false;
    if (lead == 1 && row.has_text_at(0) && !labelled) return false;
    if (lead > 1 && !row.has_value_at(lead + 1)) return false; // Beside settings lie a time and a value.
    // X, H and L are names too.
    return row.type_at(lead) != cell::type::level || !has_text(row);
}

bool row_form::has_text(const table_row& row) const {
    for (std::size_t column = lead; column < row.cells.size(); ++column)
        if (row.has_text_at(column)) return true;
    return false;
}

row_kind kind_of_row(const table_row& row, row_form form) {
    if (form.fits(row)) return row_kind::values;
    if (row.kind != row_kind::names) return row.kind;
    const std::size_t from = form.lead < 2 ? 0 : form.lead;
    if (from >= row.cells.size() || is_setting_row(row, from)) return row_kind::setting;
    return is_units_row(row, from) ? row_kind::units : row_kind::names;
}

} // namespace afesim::io::detail
