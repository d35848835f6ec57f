#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {

/// A piece of a page. Text gets into one only through the functions here, which escape it.
struct html {
    std::string markup;

    html& operator+=(const html& more) {
        markup += more.markup;
        return *this;
    }
};

/// Safe in an element and in a quoted attribute.
std::string escaped(std::string_view text);

/// A number with up to `digits` significant digits, or a dash if it is not finite.
std::string short_number(double value, int digits = 4);

/// "1 error", "2 errors"
std::string counted(std::size_t count, std::string_view noun);

enum class tone { plain, good, warning, bad };

struct table_cell {
    std::string text;
    tone shade = tone::plain;

    table_cell(std::string words, tone colour = tone::plain) : text(std::move(words)), shade(colour) {}
    table_cell(std::string_view words) : text(words) {}
    table_cell(const char* words) : text(words) {}
};

using table_row = std::vector<table_cell>;

html paragraph(std::string_view text);
html preformatted(std::string_view text);
html bullet_list(const std::vector<std::string>& items);
/// A heading that starts with '>' is that of a right-aligned column.
html data_table(const std::vector<std::string>& headings, const std::vector<table_row>& rows);
/// Headline values, each a label and its text.
html figure_tiles(const std::vector<std::pair<std::string, std::string>>& figures);
html png_picture(std::string_view png_bytes, std::string_view caption);
html captioned(const html& content, std::string_view caption);
/// Side by side where the window is wide enough.
html side_by_side(const std::vector<html>& parts);
/// Hidden until the reader opens it.
html folded(std::string_view summary, const html& content);
html verdict_banner(tone shade, std::string_view headline, const std::vector<std::string>& details);

struct page_section {
    std::string title;
    html content;
};

/// A whole page, which runs no script and loads nothing. `lead` stands above the list of sections.
std::string html_page(std::string_view title, const html& lead, const std::vector<page_section>& sections);

} // namespace afesim::io
