#include "platforms/io/capture/table/table_shape.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

#include <map>

namespace afesim::io::detail {
namespace {

using column_list = std::vector<std::size_t>;

cell::type type_in_any_style(std::string_view text) {
    const cell::type type = parse_cell(text, {'.', true}).what;
    return type == cell::type::text ? parse_cell(text, {',', true}).what : type;
}

template <class Test>
std::size_t count_columns(const column_list& columns, Test test) {
    return static_cast<std::size_t>(std::count_if(columns.begin(), columns.end(), test));
}

std::size_t values_in(const probed_row& row, const column_list& columns) {
    return row.is_comment ? 0 : count_columns(columns, [&](std::size_t column) { return row.has_value_at(column); });
}

std::size_t texts_in(const probed_row& row, const column_list& columns) {
    return count_columns(columns, [&](std::size_t column) { return row.has_text_at(column); });
}

/// The lines as one separator splits them, and the set of columns that most often holds their values.
struct split_lines {
    char separator;
    std::vector<probed_row> rows;
    column_list columns;
    double score = 0;
    bool has_clean_rows = false; ///< Several values and nothing else.

    split_lines(const std::vector<std::string>& lines, char with) : separator(with) {
        std::map<column_list, double> scores;
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const auto comment = comment_text(lines[i], separator);
            probed_row row{i + 1, comment.value_or(lines[i]), comment.has_value(), {}, {}};
            split_cells(row.text, separator, row.cells);
            while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
            if (row.cells.empty()) continue;
            for (const std::string_view text : row.cells) row.types.push_back(type_in_any_style(text));
            if (!row.is_comment) add_score(row, scores);
            rows.push_back(std::move(row));
        }
    }

    void add_score(const probed_row& row, std::map<column_list, double>& scores) {
        column_list values;
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            if (row.has_value_at(column)) values.push_back(column);
        if (values.empty()) return;
        // A number beside text is more likely a setting in a header than a sample.
        const bool clean = std::count(row.types.begin(), row.types.end(), cell::type::text) == 0;
        double& sum = scores[values];
        sum += static_cast<double>(values.size()) * (clean ? 1 : 0.05);
        if (sum < score) return;
        score = sum;
        has_clean_rows = clean && values.size() > 1;
        columns = std::move(values);
    }
};

split_lines split_by_best_separator(const std::vector<std::string>& lines) {
    split_lines best(lines, ',');
    for (const char separator : {';', '\t', '|', ' '}) {
        // Blanks also pad cells and group digits, so they are the last resort.
        if (separator == ' ' && best.has_clean_rows) break;
        const auto holds_it = [&](const std::string& line) { return line.find(separator) != std::string::npos; };
        if (std::none_of(lines.begin(), lines.end(), holds_it)) continue;
        if (split_lines other(lines, separator); other.score > best.score) best = std::move(other);
    }
    return best;
}

std::size_t first_data_row(const std::vector<probed_row>& rows, const column_list& columns) {
    const auto is_full = [&](std::size_t i) { return values_in(rows[i], columns) == columns.size(); };
    const auto is_heading = [&](std::size_t i) {
        return !rows[i].is_comment && texts_in(rows[i], columns) == columns.size();
    };
    std::size_t first = 0;
    while (!is_full(first)) ++first;
    // One row of numbers with names below it belongs to the header.
    for (std::size_t i = first + 1; i + 1 < rows.size() && values_in(rows[i], columns) < columns.size(); ++i)
        if (is_heading(i) && is_full(i + 1)) first = ++i;
    // A row with some values is data too, unless it is the names, as in "x-axis,1,2".
    for (std::size_t i = first; i > 0 && values_in(rows[i - 1], columns) > 0; --i)
        if (texts_in(rows[i - 1], columns) == 0 ? i == first : i > 1 && is_heading(i - 2)) first = i - 1;
    return first;
}

/// The values of a header block that lies beside the table: each follows a label, and the table comes further right.
bool holds_settings(const table_shape& shape, std::size_t column) {
    const probed_row& top = shape.data.front();
    if (column == 0 || !top.has_text_at(column - 1) || parse_cell_unit(top.at(column - 1))) return false;
    const bool named =
        !shape.above.empty() && shape.above.back().has_text_at(column) && shape.above.back().has_text_at(column + 1);
    return !named && !top.has_value_at(column + 1) && top.has_value_at(column + 2) && top.has_value_at(column + 3);
}

/// Besides the usual ones, takes in the columns that are often empty.
column_list all_value_columns(const table_shape& shape, const column_list& usual) {
    std::vector<bool> has_value, has_text;
    for (const probed_row& row : shape.data) {
        if (values_in(row, usual) == 0) continue;
        has_value.resize(std::max(has_value.size(), row.cells.size()));
        has_text.resize(has_value.size());
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            if (row.has_value_at(column)) has_value[column] = true;
            if (row.has_text_at(column)) has_text[column] = true;
        }
    }
    column_list columns;
    for (std::size_t column = 0; column < has_value.size(); ++column) {
        const bool is_usual = std::binary_search(usual.begin(), usual.end(), column);
        const bool is_sparse =
            has_value[column] && !has_text[column] && column > usual.front() && !has_text[column - 1];
        if ((is_usual && !holds_settings(shape, column)) || (!is_usual && is_sparse)) columns.push_back(column);
    }
    return columns;
}

} // namespace

table_shape find_table_shape(const std::string& file, const std::vector<std::string>& lines) {
    split_lines best = split_by_best_separator(lines);
    for (const probed_row& row : best.rows)
        if (row.cells.size() > max_table_columns)
            throw input_error(fmt::format("{}: line {}: there are more columns than the limit of {}", file, row.line,
                                          max_table_columns));
    table_shape shape{best.separator, {}, {}, {}};
    if (!best.columns.empty()) {
        const std::size_t first = first_data_row(best.rows, best.columns);
        for (std::size_t i = 0; i < best.rows.size(); ++i)
            if (i < first || !best.rows[i].is_comment)
                (i < first ? shape.above : shape.data).push_back(std::move(best.rows[i]));
        shape.columns = all_value_columns(shape, best.columns);
    }
    if (shape.columns.empty())
        throw input_error(
            fmt::format("{}: this is neither a VCD nor a table: there are no rows of numbers in lines 1 to {}", file,
                        lines.size()));
    return shape;
}

} // namespace afesim::io::detail
