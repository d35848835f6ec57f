#include "platforms/io/capture/table/table_layout.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <limits>

namespace afesim::io::detail {
namespace {

constexpr std::uint64_t end_of_file = std::numeric_limits<std::uint64_t>::max();

std::vector<std::string> read_first_lines(line_reader& reader) {
    constexpr std::size_t max_lines = 2000, max_bytes = 1 << 20;
    std::vector<std::string> lines;
    for (std::size_t bytes = 0; lines.size() < max_lines && bytes < max_bytes; bytes += lines.back().size()) {
        const auto line = reader.next();
        // A last line that may be cut off would mislead, but a table of one row has no other.
        if (!line || (reader.source().block_is_unterminated() && lines.size() > 2)) break;
        lines.emplace_back(*line);
    }
    return lines;
}

bool starts_with_number(std::string_view line) {
    const std::size_t first = line.find_first_not_of(" \t\",;|+-.");
    return first != std::string_view::npos && is_digit(line[first]);
}

/// Whether a line heads other signals than `heading` does: with other names, or as the settings of another channel.
bool heads_other_signals(std::string_view line, const table_shape& table, const table_heading& heading) {
    std::vector<std::string_view> cells;
    split_cells(comment_text(line, table.separator).value_or(line), table.separator, cells);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (cells.empty()) return false;
    if (heading.names && cells.size() > 1 && heading.names->has_text_at(0) && cells.front() == heading.names->at(0))
        return cells != heading.names->cells;
    const stated_value* name = heading.settings.first(setting::name);
    stated_settings other;
    if (!name || !(other.read_phrase(0, cells[0]) || (cells.size() > 1 && other.read_pair(0, cells[0], cells[1]))))
        return false;
    return other.first(setting::name) && other.first(setting::name)->text != name->text;
}

/// The line after the last values under this heading, if another heading follows.
std::uint64_t find_next_heading(const std::string& file, const table_shape& table, const table_heading& heading) {
    if (table.lead > 1 || (!heading.names && !heading.settings.first(setting::name))) return end_of_file;
    line_reader reader(file, table.values.front().line + 1);
    std::uint64_t last_values = reader.number();
    while (const auto line = reader.next())
        if (starts_with_number(*line))
            last_values = reader.number();
        else if (heads_other_signals(*line, table, heading))
            return last_values + 1;
    return end_of_file;
}

class layout_finder {
public:
    layout_finder(const std::filesystem::path& file, const reading_options& options) : options_(options) {
        header_.file = file.string();
        header_.format = "table";
        header_.has_rows = true;
    }

    table_layout find() && {
        for (std::uint64_t line = 1; line != end_of_file;) line = add_part(line);
        return std::move(layout_);
    }

private:
    [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const {
        throw input_error(fmt::format("{}: line {}: {}", header_.file, line, cause));
    }

    /// Reads one heading and looks at the values below it. Returns where the next heading begins.
    std::uint64_t add_part(std::uint64_t first_line) {
        line_reader reader(header_.file, first_line);
        const std::vector<std::string> lines = read_first_lines(reader);
        table_shape table = find_table_shape(split_at_best_separator(lines, first_line, !options_.radixes.empty()));
        if (options_.radixes.empty() && has_split_decimals(table)) {
            header_.warnings.push_back(fmt::format("{}: line {}: every other comma is taken for a decimal mark; if all "
                                                   "part cells, name the columns, or give a bus's --radix",
                                                   header_.file, table.values.front().line));
            table = find_table_shape({every_other_comma, {}, split_rows(lines, first_line, every_other_comma, false)});
        }
        if (table.values.empty())
            throw input_error(fmt::format("{}: {}there are no rows of numbers in lines {} to {}", header_.file,
                                          first_line == 1 ? "this is neither a dump nor a table: " : "", first_line,
                                          reader.number()));
        for (const auto* rows : {&table.heading, &table.values})
            for (const table_row& row : *rows)
                if (row.cells.size() > max_table_columns)
                    fail(row.line, fmt::format("there are more columns than the limit of {}", max_table_columns));
        table_heading heading(table);
        heading.settings.inherit_timing(earlier_settings_);
        earlier_settings_ = heading.settings;

        table_block block;
        block.separator = table.separator;
        block.first_line = table.values.front().line;
        block.end_line = find_next_heading(header_.file, table, heading);
        while (table.values.back().line >= block.end_line) table.values.pop_back();
        for (const table_row& row : table.heading) block.page_header.push_back(lines[row.line - first_line]);
        block.numbers = find_number_style(header_.file, table);
        const std::vector<probed_column> columns = find_columns(header_.file, table, heading, block.numbers);
        if (columns.empty()) fail(block.first_line, "no column holds numbers in most of its rows");
        block.width = std::max(columns.back().position + 1, table.values.front().cells.size());
        add_blocks(block, columns, heading);
        return block.end_line;
    }

    void add_blocks(const table_block& shared, const std::vector<probed_column>& columns,
                    const table_heading& heading) {
        time_finder times(columns, heading, options_, header_);
        const probed_column* const time = times.time_column();
        std::vector<const probed_column*> signals, further_times;
        for (const probed_column& column : columns) {
            const bool is_time =
                time ? !time->name.empty() && column.name == time->name : names_time(column.name) && column.rises();
            if (&column == time || column.is_index()) continue;
            if (time && is_time)
                further_times.push_back(&column);
            else if (!is_time && !column.has_time_unit() &&
                     !(time && column.rises() && column.numbers == time->numbers))
                signals.push_back(&column);
        }
        if (signals.empty()) fail(shared.first_line, "the table has a time column but no signals");

        layout_.blocks.push_back(shared);
        layout_.blocks.back().time = times.axis(time);
        auto next_time = further_times.begin();
        for (const signal_column& signal : declare_signals(signals, heading, options_, header_)) {
            for (; next_time != further_times.end() && (*next_time)->position < signal.position; ++next_time) {
                if (!layout_.blocks.back().signals.empty()) layout_.blocks.push_back(shared);
                layout_.blocks.back().time = times.axis(*next_time);
            }
            layout_.blocks.back().signals.push_back(signal);
        }
        if (layout_.blocks.size() > max_table_blocks)
            fail(shared.first_line,
                 fmt::format("there are more headings or time columns than the limit of {}", max_table_blocks));
    }

    const reading_options& options_;
    table_layout layout_;
    capture_header& header_ = layout_.header;
    stated_settings earlier_settings_;
};

} // namespace

table_layout find_table_layout(const std::filesystem::path& file, const reading_options& options) {
    return layout_finder(file, options).find();
}

} // namespace afesim::io::detail
