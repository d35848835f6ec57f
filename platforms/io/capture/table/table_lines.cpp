#include "platforms/io/capture/table/table_lines.hpp"

#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

/// Where the cell that starts at `from` ends.
std::size_t end_of_cell(std::string_view line, std::size_t from, char separator) {
    if (separator == every_other_comma) {
        const std::size_t comma = std::min(line.find(',', from), line.size());
        const bool is_decimal =
            comma > from && is_digit(line[comma - 1]) && comma + 1 < line.size() && is_digit(line[comma + 1]);
        return is_decimal ? std::min(line.find(',', comma + 1), line.size()) : comma;
    }
    bool quoted = false, may_open = true;
    for (; from < line.size(); ++from) {
        const char c = line[from];
        if (c == '"' && (quoted || may_open))
            quoted = !quoted;
        else if (!quoted && (c == separator || (separator == ' ' && c == '\t')))
            break;
        may_open = c == '"' || (may_open && c == ' ');
    }
    return from;
}

std::string_view unquoted(std::string_view cell) {
    cell = trimmed(cell);
    if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
    return trimmed(cell.substr(1, cell.size() - 2));
}

/// Between blanks, "12.5 ns" and "Time [s]" are one cell each.
bool continues_cell(std::string_view before, std::string_view word) {
    if (is_digit(word.front()) || word.front() == '-' || before.empty()) return false;
    const bool bracketed = word.front() == '(' || word.front() == '[';
    const bool fits = bracketed ? is_letter(before.back()) || is_digit(before.back())
                                : is_digit(before.back()) && !is_letter(before.front());
    return fits && parse_cell_unit(word);
}

} // namespace

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    cells.clear();
    for (std::size_t from = 0; from <= line.size() && cells.size() <= max_table_columns;) {
        const std::size_t end = end_of_cell(line, from, separator);
        const std::string_view cell = unquoted(line.substr(from, end - from));
        if (separator == ' ' && !cell.empty() && !cells.empty() && continues_cell(cells.back(), cell))
            cells.back() = {cells.back().data(), static_cast<std::size_t>(line.data() + end - cells.back().data())};
        else if (separator != ' ' || end > from)
            cells.push_back(cell);
        from = end + 1;
    }
}

bool is_page_break(std::string_view line) {
    return line.find_first_not_of("-=_\f \t,;|") == line.npos && line.find_first_of("-=_\f") != line.npos;
}

std::optional<std::string_view> comment_text(std::string_view line, char separator) {
    if (line.empty() || is_digit(line.front())) return {};
    line = trimmed(line);
    for (const std::string_view mark : {"#", "%", "*", "//", ";"}) {
        if (!take_prefix(line, mark)) continue;
        // Not comments: an empty first cell, an index column called "#", and a spreadsheet's "#N/A" or "#VALUE!".
        std::string_view first = line.substr(0, line.find(separator));
        if (mark.front() == separator && !(take_prefix(first, " ") && !first.empty() && is_letter(first.front())))
            return {};
        if (mark == "#" && separator != ' ' && first.empty()) return {};
        if (mark == "#" && is_one_of(first, {"N/A", "VALUE!", "REF!", "DIV/0!", "NUM!", "NAME?", "NULL!"})) return {};
        return trimmed(line);
    }
    return {};
}

} // namespace afesim::io::detail
