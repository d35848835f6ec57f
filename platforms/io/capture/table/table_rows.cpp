#include "platforms/io/capture/table/table_rows.hpp"

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

using row_list = std::vector<table_row>;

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

row_list split_rows(const std::vector<std::string>& lines, std::uint64_t number, char separator, bool has_buses) {
    row_list rows;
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

/// One way to find the values in a row: from a column on, with or without a label right before them.
struct row_form {
    std::size_t lead = 0;
    bool labelled = false;

    bool fits(const table_row& row) const {
        if (row.kind != row_kind::names || !row.has_value_at(lead)) return false;
        if (lead > 0 && (row.has_value_at(0) || row.has_value_at(lead - 1))) return false;
        if (lead == 1 && row.has_text_at(0) && !labelled) return false;
        // X, H and L are names too.
        return row.type_at(lead) != cell::type::level || !has_text(row);
    }

    bool has_text(const table_row& row) const {
        for (std::size_t column = lead; column < row.cells.size(); ++column)
            if (row.has_text_at(column)) return true;
        return false;
    }

    /// Counts values. One beside text is more likely a setting than a sample.
    double score(const row_list& rows) const {
        double sum = 0;
        for (const table_row& row : rows) {
            if (!fits(row)) continue;
            const double weight = labelled || has_text(row) ? 0.05 : 1;
            for (std::size_t column = lead; row.has_value_at(column); ++column) sum += weight;
        }
        return sum;
    }
};

constexpr row_form row_forms[] = {{0, false}, {1, false}, {2, false}, {3, false}, {1, true}};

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

row_kind kind_of_row(const table_row& row, row_form form) {
    if (form.fits(row)) return row_kind::values;
    if (row.kind != row_kind::names) return row.kind;
    const std::size_t from = form.lead < 2 ? 0 : form.lead;
    if (from >= row.cells.size() || is_setting_row(row, from)) return row_kind::setting;
    return is_units_row(row, from) ? row_kind::units : row_kind::names;
}

bool has_only_words(const table_row& row) {
    return (row.kind == row_kind::names || row.kind == row_kind::units) &&
           std::count(row.types.begin(), row.types.end(), cell::type::number) == 0;
}

/// The lines as one separator splits them, in the form that finds the most values.
struct split_table {
    char separator;
    row_list rows;
    row_form form;
    double score = 0;

    split_table(const std::vector<std::string>& lines, std::uint64_t first_line, char with, bool has_buses)
        : separator(with), rows(split_rows(lines, first_line, with, has_buses)) {
        for (const row_form& other : row_forms)
            if (const double found = other.score(rows); found > score) {
                score = found;
                form = other;
            }
        for (table_row& row : rows) row.kind = kind_of_row(row, form);
    }

    /// Some row of words is as wide as the last row of values.
    bool has_full_heading() const {
        std::size_t words = 0, values = 0;
        for (const table_row& row : rows) {
            if (row.kind == row_kind::values) values = row.cells.size();
            if (row.kind != row_kind::values && row.kind != row_kind::setting)
                words = std::max(words, row.cells.size());
        }
        return words >= values;
    }
};

/// A header may hold numbers of its own, such as one row below "Points,Rate". They are few, and words follow them.
row_list::iterator first_values(row_list& rows) {
    struct run {
        row_list::iterator begin, end;
        std::ptrdiff_t length() const { return end - begin; }
    };
    const auto is_values = [](const table_row& row) { return row.kind == row_kind::values; };
    std::vector<run> runs;
    for (auto at = rows.begin(); (at = std::find_if(at, rows.end(), is_values)) != rows.end(); at = runs.back().end)
        runs.push_back({at, std::find_if_not(at, rows.end(), is_values)});
    if (runs.empty()) return rows.end();

    const run longest =
        *std::max_element(runs.begin(), runs.end(), [](run a, run b) { return a.length() < b.length(); });
    auto words = longest.begin;
    while (words != rows.begin() && !has_only_words(*words)) --words;
    const auto is_in_table = [&](run each) {
        if (each.end > words) return true;
        const bool is_as_wide = each.begin->cells.size() == longest.begin->cells.size();
        return each.length() > 1 && (is_as_wide || each.length() * 4 > longest.length());
    };
    return std::find_if(runs.begin(), runs.end(), is_in_table)->begin;
}

/// Numbers between the names and the first values are a damaged row, which must not pass for a setting.
bool is_damaged_row(const row_list& rows, std::size_t first_values) {
    if (first_values < 2) return false;
    const table_row &names = rows[first_values - 2], &row = rows[first_values - 1];
    return row.kind == row_kind::names && has_only_words(names) && row.cells.size() > 1 &&
           names.cells.size() == rows[first_values].cells.size() && (first_values == 2 || !row.has_text_at(0)) &&
           std::count(row.types.begin() + 1, row.types.end(), cell::type::text) == 0;
}

} // namespace

bool is_bus_digits(std::string_view text) {
    if (text.size() > 1 && !take_suffix(text, "h")) take_suffix(text, "H");
    return !text.empty() && text.find_first_not_of("0123456789abcdefABCDEFxXzZuU") == std::string_view::npos;
}

std::size_t probed_table::width() const {
    std::size_t most = 0;
    for (const table_row& row : values) most = std::max(most, row.cells.size());
    return most;
}

probed_table probe_table(const std::vector<std::string>& lines, std::uint64_t first_line, bool has_buses) {
    split_table best(lines, first_line, ',', has_buses);
    for (const char separator : {';', '\t', '|', ' '}) {
        const auto holds_it = [&](const std::string& line) { return line.find(separator) != std::string::npos; };
        if (std::none_of(lines.begin(), lines.end(), holds_it)) continue;
        // Blanks also pad cells and group digits, so they are the last resort. SPICE has them between names over tabs.
        const bool lacks_names = separator == ' ' && best.separator == '\t' && !best.has_full_heading();
        if (separator == ' ' && best.score > static_cast<double>(best.rows.size()) && !lacks_names) break;
        split_table other(lines, first_line, separator, has_buses);
        const bool finds_names = lacks_names && other.has_full_heading() && other.score > 0.9 * best.score;
        if (finds_names || other.score > best.score) best = std::move(other);
    }
    row_list& rows = best.rows;
    const row_form form = best.form;
    probed_table table;
    table.separator = best.separator;
    table.lead = form.lead;

    auto first = first_values(rows);
    if (first != rows.end() && form.lead == 0 && is_damaged_row(rows, static_cast<std::size_t>(first - rows.begin())))
        (--first)->kind = row_kind::values;
    for (auto row = rows.begin(); row != rows.end(); ++row)
        if (row < first || row->kind == row_kind::values)
            (row < first ? table.heading : table.values).push_back(std::move(*row));
    return table;
}

} // namespace afesim::io::detail
