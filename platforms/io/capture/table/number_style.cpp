#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/table/table_shape.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

namespace afesim::io::detail {
namespace {

/// What the cells say about the decimal mark. A cell such as "1,250" says nothing by itself.
struct mark_evidence {
    std::size_t for_point = 0;
    std::size_t for_comma = 0;
    bool open_point = false;
    bool point_in_exponent = false; ///< A spreadsheet leaves that as it was, so it counts for little.
    const table_row* open_comma_row = nullptr;
    std::string_view open_comma;

    void weigh_column(const table_shape& table, std::size_t column) {
        bool bare_number = false, comma_then_zero = false;
        for (const table_row& row : table.values) {
            if (row.type_at(column) != cell::type::number) continue;
            const std::string_view text = row.at(column);
            const cell with_point = parse_cell(text, {'.', true}), with_comma = parse_cell(text, {',', true});
            if (!with_comma.is_value()) {
                ++for_point;
            } else if (!with_point.is_value()) {
                ++for_comma;
            } else if (text.find(',') != std::string_view::npos) {
                comma_then_zero |= text.back() == '0';
                if (open_comma_row) continue;
                open_comma_row = &row;
                open_comma = text;
            } else if (text.find('.') != std::string_view::npos) {
                (text.find_first_of("eE") == std::string_view::npos ? open_point : point_in_exponent) = true;
            } else {
                bare_number |= with_point.number != 0;
            }
        }
        // Whatever writes "750" without decimals would not pad "1,25" to "1,250".
        if (bare_number && comma_then_zero) ++for_point;
    }
};

} // namespace

bool has_split_decimals(const table_shape& table) {
    if (table.separator != ',' || table.values.size() < 2 || table.lead > 0) return false;
    const std::size_t width = table.width();
    if (width % 2 != 0 || (table.names() && table.names()->cells.size() * 2 != width)) return false;
    bool is_padded = false;
    for (const table_row& row : table.values)
        for (std::size_t column = 0; column < width; column += 2) {
            const std::string_view decimals = row.at(column + 1);
            if (!whole_text_as<std::int64_t>(row.at(column)) || row.type_at(column + 1) != cell::type::number ||
                decimals.size() < 2 || !is_digit(decimals.front()) || decimals.find('.') != decimals.npos ||
                decimals.size() != table.values.front().at(column + 1).size())
                return false;
            is_padded |= decimals.front() == '0';
        }
    return is_padded;
}

number_style find_number_style(const std::string& file, const table_shape& table) {
    if (table.separator == every_other_comma) return {',', false};
    mark_evidence evidence;
    for (std::size_t column = table.lead; column < table.width(); ++column) evidence.weigh_column(table, column);
    // Where a file has both decimal marks, the rarer one is refused at its line.
    const bool agreed = evidence.for_point == 0 || evidence.for_comma == 0;
    if (evidence.for_comma > evidence.for_point) return {',', agreed};
    if (evidence.for_point > 0 || (evidence.point_in_exponent && table.separator != ';')) return {'.', agreed};
    if (evidence.open_comma_row && (table.separator != ';' || evidence.open_point))
        throw input_error(
            fmt::format("{}: line {}: the comma in {} could mark decimals or thousands; write the numbers "
                        "with decimal points and no thousands marks",
                        file, evidence.open_comma_row->line, in_quotes(evidence.open_comma)));
    return {table.separator == ';' && !evidence.open_point ? ',' : '.', false};
}

} // namespace afesim::io::detail
