#include "platforms/io/report/html.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <fmt/core.h>

#include <cmath>

namespace afesim::io {
namespace {

constexpr std::string_view page_style = R"(
body{font:15px/1.45 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1120px;margin:0 auto;padding:16px 24px}
h1{font-size:21px;margin:8px 0 12px;overflow-wrap:anywhere}
h2{font-size:18px;margin:32px 0 10px;padding-bottom:4px;border-bottom:1px solid #d8dde4}
nav{margin-top:14px}nav a{margin-right:16px;color:#0b62a4;text-decoration:none;display:inline-block}
.verdict{padding:10px 16px;border-left:6px solid;border-radius:4px;overflow-wrap:anywhere}
.verdict strong{font-size:19px}.verdict ul{margin:6px 0 0;padding-left:20px;color:#1c2430}
.good{color:#14622f;background:#e6f5ea}.warning{color:#7a4d00;background:#fdf3d9}.bad{color:#a3161b;background:#fde8e8}
.tiles{display:flex;flex-wrap:wrap;gap:8px;margin:12px 0}
.tiles div{background:#f3f5f8;border-radius:4px;padding:6px 14px}
.tiles dt{font-size:12px;color:#55606e}.tiles dd{margin:0;font-size:17px}
.columns{display:flex;flex-wrap:wrap;gap:8px 20px}.columns>div{flex:1 1 440px;min-width:0}
.scroll{overflow-x:auto}table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{text-align:left;vertical-align:top;padding:4px 12px;border-bottom:1px solid #e6e9ee}
th{color:#55606e;font-weight:600}.number{text-align:right;white-space:nowrap}
figure{margin:8px 0}figcaption{font-size:13px;color:#55606e}
svg,img{max-width:100%;height:auto;display:block}
img{width:100%;max-height:560px;object-fit:contain;object-position:left}
pre{background:#f3f5f8;padding:10px 14px;border-radius:4px;white-space:pre-wrap;overflow-wrap:anywhere;font-size:13px}
summary{cursor:pointer;color:#0b62a4;margin:8px 0}
)";

std::string_view tone_class(tone shade) {
    constexpr std::string_view names[] = {"plain", "good", "warning", "bad"};
    return names[static_cast<std::size_t>(shade)];
}

std::string base64(std::string_view bytes) {
    namespace iterators = boost::archive::iterators;
    using encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    std::string text(encoder(bytes.data()), encoder(bytes.data() + bytes.size()));
    return text.append((3 - bytes.size() % 3) % 3, '=');
}

} // namespace

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        switch (c) {
        case '&': safe += "&amp;"; break;
        case '<': safe += "&lt;"; break;
        case '>': safe += "&gt;"; break;
        case '"': safe += "&quot;"; break;
        case '\'': safe += "&#39;"; break;
        default: safe += static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' ? ' ' : c;
        }
    }
    return safe;
}

std::string short_number(double value, int digits) {
    if (!std::isfinite(value)) return "\u2013";
    const bool is_long = std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e12;
    return is_long ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

html paragraph(std::string_view text) { return {"<p>" + escaped(text) + "</p>\n"}; }
html preformatted(std::string_view text) { return {"<pre>" + escaped(text) + "</pre>\n"}; }

html bullet_list(const std::vector<std::string>& items) {
    if (items.empty()) return {};
    std::string list = "<ul>";
    for (const std::string& item : items) list += "<li>" + escaped(item) + "</li>";
    return {list + "</ul>\n"};
}

html data_table(const std::vector<std::string>& headings, const std::vector<table_row>& rows) {
    const auto is_numeric = [&](std::size_t column) { return column < headings.size() && headings[column][0] == '>'; };
    std::string table = "<div class='scroll'><table><thead><tr>";
    for (std::size_t i = 0; i < headings.size(); ++i)
        table += is_numeric(i) ? "<th class='number'>" + escaped(headings[i].substr(1)) + "</th>"
                               : "<th>" + escaped(headings[i]) + "</th>";
    table += "</tr></thead><tbody>\n";
    for (const table_row& row : rows) {
        table += "<tr>";
        for (std::size_t i = 0; i < row.size(); ++i)
            table += fmt::format("<td class='{}{}'>{}</td>", tone_class(row[i].shade), is_numeric(i) ? " number" : "",
                                 escaped(row[i].text));
        table += "</tr>\n";
    }
    return {table + "</tbody></table></div>\n"};
}

html figure_tiles(const std::vector<std::pair<std::string, std::string>>& figures) {
    if (figures.empty()) return {};
    std::string tiles = "<dl class='tiles'>";
    for (const auto& [label, value] : figures)
        tiles += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(label), escaped(value));
    return {tiles + "</dl>\n"};
}

html png_picture(std::string_view png_bytes, std::string_view caption) {
    return captioned(
        {fmt::format("<img alt='{}' src='data:image/png;base64,{}'>", escaped(caption), base64(png_bytes))}, caption);
}

html captioned(const html& content, std::string_view caption) {
    return {"<figure>" + content.markup + "<figcaption>" + escaped(caption) + "</figcaption></figure>\n"};
}

html side_by_side(const std::vector<html>& parts) {
    std::string columns = "<div class='columns'>";
    for (const html& part : parts) columns += "<div>" + part.markup + "</div>";
    return {columns + "</div>\n"};
}

html folded(std::string_view summary, const html& content) {
    return {"<details><summary>" + escaped(summary) + "</summary>" + content.markup + "</details>\n"};
}

html verdict_banner(tone shade, std::string_view headline, const std::vector<std::string>& details) {
    return {fmt::format("<div id='verdict' class='verdict {}'><strong>{}</strong>{}</div>\n", tone_class(shade),
                        escaped(headline), bullet_list(details).markup)};
}

std::string html_page(std::string_view title, const html& lead, const std::vector<page_section>& sections) {
    std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1>
{2}<nav>)",
                                   escaped(title), page_style, lead.markup);
    for (std::size_t i = 0; i < sections.size(); ++i)
        page += fmt::format("<a href='#section-{}'>{}</a>", i, escaped(sections[i].title));
    page += "</nav>\n";
    for (std::size_t i = 0; i < sections.size(); ++i)
        page += fmt::format("<section id='section-{}'><h2>{}</h2>\n{}</section>\n", i, escaped(sections[i].title),
                            sections[i].content.markup);
    return page + "</body></html>\n";
}

} // namespace afesim::io
