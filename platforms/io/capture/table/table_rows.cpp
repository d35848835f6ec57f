#include "platforms/io/capture/table/table_rows.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

#include <set>

namespace afesim::io::detail {
namespace {

constexpr row_form row_forms[] = {{0, false}, {1, false}, {2, false}, {3, false}, {1, true}};

/// Tells values from text. "3ff" is a value only below a heading that announces a bus.
struct cell_typist {
    bool has_buses;
    std::set<std::size_t> bus_columns = {};

    cell::type type_of(std::size_t column, std::string_view text) {
        for (const char mark : {'.', ','})
            if (const cell::type type = parse_cell(text, {mark, true}).what; type != cell::type::text) return type;
        std::string_view name = text;
        if (parse_cell_unit(text).value_or(cell_unit{}).base != radix::unstated || take_bit_range(name))
            bus_columns.insert(column);
        else if ((bus_columns.count(column) > 0 || (has_buses && text == lower_case(text))) && is_bus_digits(text))
            return cell::type::level;
        return cell::type::text;
    }
};

/// How well a separator and a form explain the lines. The values count, and the heading breaks a tie.
struct split_score {
    double values = 0;
    std::size_t wide_headings = 0; ///< Other rows that fall into several cells, and as many as the values do.

    bool beats(const split_score& other) const {
        return values != other.values ? values > other.values : wide_headings > other.wide_headings;
    }
};

split_score score_of(const row_list& rows, row_form form, char separator) {
    split_score score;
    std::size_t width = 0;
    for (const table_row& row : rows) {
        if (!form.holds_values(row)) continue;
        // A number beside text is more likely a setting than a sample.
        const double weight = form.labelled || row.has_text_from(form.lead) ? 0.05 : 1;
        for (std::size_t column = form.lead; row.has_value_at(column); ++column) score.values += weight;
        width = row.cells.size();
    }
    for (const table_row& row : rows)
        score.wide_headings += !form.holds_values(row) && row.cells.size() >= std::max<std::size_t>(width, 2);
    // Blanks part any two words, so they count only where no other separator finds a heading.
    if (separator == ' ') score.wide_headings = width > 1 && score.wide_headings > 0;
    return score;
}

} // namespace

bool is_bus_digits(std::string_view text) {
    if (text.size() > 1 && !take_suffix(text, "h")) take_suffix(text, "H");
    return !text.empty() && text.find_first_not_of("0123456789abcdefABCDEFxXzZuU") == std::string_view::npos;
}

bool table_row::has_text_from(std::size_t column) const {
    while (column < cells.size() && !has_text_at(column)) ++column;
    return column < cells.size();
}

bool row_form::holds_values(const table_row& row) const {
    if (row.is_comment || !row.has_value_at(lead)) return false;
    if (lead > 0 && (row.has_value_at(0) || row.has_value_at(lead - 1))) return false;
    if (lead == 1 && row.has_text_at(0) && !labelled) return false;
    if (lead > 1 && !row.has_value_at(lead + 1)) return false; // Beside settings lie a time and a value.
    // X, H and L are names too.
    return row.type_at(lead) != cell::type::level || !row.has_text_from(lead);
}

row_list split_rows(const std::vector<std::string>& lines, std::uint64_t first_line, char separator, bool has_buses) {
    cell_typist typist{has_buses};
    std::uint64_t number = first_line;
    row_list rows;
    for (const std::string& line : lines) {
        const auto comment = comment_text(line, separator);
        table_row row{number++, comment.value_or(line), comment.has_value(), {}, {}};
        split_cells(row.text, separator, row.cells);
        while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            row.types.push_back(typist.type_of(column, row.cells[column]));
        if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    return rows;
}

split_lines split_at_best_separator(const std::vector<std::string>& lines, std::uint64_t first_line, bool has_buses) {
    split_lines best;
    split_score best_score;
    for (const char separator : {',', ';', '\t', '|', ' '}) {
        const auto holds_it = [&](const std::string& line) { return line.find(separator) != std::string::npos; };
        if (separator != ',' && std::none_of(lines.begin(), lines.end(), holds_it)) continue;
        // Blanks also pad cells and group digits, so they are the last resort. SPICE has them between names over tabs.
        const bool lacks_names = best.separator == '\t' && best_score.wide_headings == 0;
        if (separator == ' ' && best_score.values > static_cast<double>(best.rows.size()) && !lacks_names) break;
        const row_list rows = split_rows(lines, first_line, separator, has_buses);
        for (const row_form form : row_forms)
            if (const split_score score = score_of(rows, form, separator); score.beats(best_score)) {
                best = {separator, form, rows};
                best_score = score;
            }
    }
    return best;
}

} // namespace afesim::io::detail
