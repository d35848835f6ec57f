#include "platforms/io/capture/table/table_probe.hpp"

#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

constexpr row_form row_forms[] = {{0, false}, {1, false}, {2, false}, {3, false}, {1, true}};

/// Counts values. One beside text is more likely a setting than a sample.
double score_of(row_form form, const row_list& rows) {
    double sum = 0;
    for (const table_row& row : rows) {
        if (!form.fits(row)) continue;
        const double weight = form.labelled || form.has_text(row) ? 0.05 : 1;
        for (std::size_t column = form.lead; row.has_value_at(column); ++column) sum += weight;
    }
    return sum;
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
            if (const double found = score_of(other, rows); found > score) {
                score = found;
                form = other;
            }
        for (table_row& row : rows) {
            row.kind = kind_of_row(row, form);
            // A single column of values splits alike with any separator, so the settings decide.
            if (score > 0 && with != ' ' && row.kind == row_kind::setting && row.cells.size() > 1) score += 0.001;
        }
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

/// A first row of values whose time is damaged must not pass for a setting.
bool is_damaged_row(const row_list& rows, std::size_t first_values) {
    if (first_values == 0) return false;
    const table_row& row = rows[first_values - 1];
    const std::size_t width = rows[first_values].cells.size();
    if (row.kind != row_kind::names || row.cells.size() < 2 ||
        std::count(row.types.begin() + 1, row.types.end(), cell::type::text) > 0)
        return false;
    const std::string word = squeezed(row.at(0));
    const bool has_label = !word.empty() && !is_digit(word.front()) && word != "na" && row.at(0).front() != '#';
    if (first_values > 1 && has_only_words(rows[first_values - 2]) && rows[first_values - 2].cells.size() == width)
        return !has_label || first_values == 2;
    // Whole numbers may be the channels' names.
    return !has_label && row.cells.size() == width && !whole_text_as<int>(row.cells.back()) &&
           row.type_at(width - 1) == cell::type::number;
}

} // namespace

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
