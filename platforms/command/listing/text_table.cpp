#include "platforms/command/listing/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::listing {
namespace {

std::string aligned_rows(const text_table& table) {
    std::vector<std::vector<std::string>> rows = table.rows;
    if (!table.heads.empty()) rows.insert(rows.begin(), table.heads);
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());

    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) line += fmt::format("  {:<{}}", row[i], widths[i]);
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::string markdown_row(const std::vector<std::string>& cells) {
    std::string line = "|";
    for (const std::string& cell : cells) {
        line += ' ';
        for (const char letter : cell)
            line.append(letter == '|' || letter == '*' || letter == '<' ? "\\" : "") += letter;
        line += " |";
    }
    return line + '\n';
}

} // namespace

std::string plain_text(const std::vector<text_table>& tables) {
    std::string text;
    for (const text_table& table : tables)
        if (!table.rows.empty())
            text += fmt::format("{}{}\n{}", text.empty() ? "" : "\n", table.title, aligned_rows(table));
    return text;
}

std::string markdown_text(const std::vector<text_table>& tables) {
    std::string text;
    for (const text_table& table : tables) {
        if (table.rows.empty()) continue;
        text += fmt::format("{}## {}\n\n", text.empty() ? "" : "\n", table.title);
        if (!table.heads.empty())
            text += markdown_row(table.heads) + markdown_row(std::vector<std::string>(table.heads.size(), "---"));
        for (const auto& row : table.rows) text += table.heads.empty() ? "- " + row.front() + ".\n" : markdown_row(row);
    }
    return text;
}

} // namespace afesim::listing
