#include "platforms/io/report/report.hpp"
#include "tb/support/browser.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace {

using namespace afesim;
using Catch::Contains;

constexpr detail::register_info example_registers[] = {{"GAIN", 1, "Gain"}};
constexpr detail::field example_fields[] = {
    {"G", 1, detail::bits(9, 0), 128, "PGA gain", [](unsigned code) { return (code - 128.0) * 6 / 128; }, "dB"},
    {"M", 1, detail::bit(10), 0, "Mode"}};

io::report example_report() {
    static const detail::chip_description chip = [] {
        detail::chip_description made;
        made.name = "example";
        made.registers.registers = example_registers;
        made.registers.fields = example_fields;
        return made;
    }();
    io::report findings;
    findings.command = "run";
    findings.chip = &chip;
    findings.writes = {{{2100_ns, 2300_ns, 1, 0, 256, 128}, io::readout_place{0, 12, 340}}};
    findings.violations = {{"supply", severity::warning, 1, 0, {}, {}, "low"},
                           {"tINHIBIT", severity::error, 812, 55.4_ns, 9_ns, 12_ns, "too soon"}};
    findings.margins = {{"tINHIBIT", "", severity::error, true, 9_ns, 12_ns, -3_ns}, {"tCS", "", severity::error}};
    findings.power = {{"running", 0.1, 3_ms}, {"standby", 0.02, 1_ms}};
    findings.figures = {{"system_gain_dn_per_e", "System gain", 0.25, "DN/e"}};
    return findings;
}

} // namespace

TEST_CASE("report.json has the documented members") {
    io::report findings = example_report();
    findings.subject = "caf\xe9.toml";
    const auto json = nlohmann::json::parse(io::report_json(findings));
    CHECK(json["format"] == 1);
    CHECK(json["chip"] == "example");
    CHECK(json["system_gain_dn_per_e"] == 0.25);
    CHECK(json["writes"] == nlohmann::json::parse(R"([{"time_ns": 2100.0, "register": 1, "value": 256, "name": "GAIN",
        "fields": [{"name": "G", "from": 128, "to": 256, "meaning": "PGA gain", "quantity": 6.0, "unit": "dB"}],
        "effective_time_ns": 2300.0, "frame": 0, "line": 12, "pixel": 340}])"));
    CHECK(json["violations"][1] == nlohmann::json::parse(R"({"rule": "tINHIBIT", "severity": "error", "count": 812,
        "first_time_ns": 55.4, "measured_ns": 9.0, "limit_ns": 12.0, "message": "too soon"})"));
    CHECK(json["violations"][0]["measured_ns"].is_null());
    CHECK(json["margins"][0]["margin_ns"] == -3.0);
    CHECK(json["margins"][1]["margin_ns"].is_null());
}

TEST_CASE("the page opens with the verdict") {
    io::report findings = example_report();
    CHECK_THAT(
        io::report_html(findings),
        Contains("</h1>\n<div id='verdict' class='verdict bad'><strong>1 error, 1 warning</strong><ul><li>tINHIBIT") &&
            Contains("G 128 \u2192 256 (6 dB)") && Contains("takes 80 mW") && Contains("not exercised"));
    findings.violations.clear();
    CHECK_THAT(io::report_html(findings), Contains("verdict good"));
    findings.failure = "the firmware returned 3";
    CHECK_THAT(io::report_html(findings), Contains("verdict bad'><strong>Failed: the firmware returned 3"));
}

TEST_CASE("text from users stays text in a browser") {
    const std::string text = "'\"></title></pre></svg><b>bold</b>&amp;";
    io::report findings = example_report();
    findings.subject = findings.config_text = findings.violations[0].message = text;
    findings.command_line = {text};
    findings.video =
        io::line_plot{text, {text}, {text}, {{text, {{0, 1}, {1, 2}}}}, {{0.5, 1.5, text}}, {}, {{text, {{0, 1}}}}};
    const io::plot_axis names{text, {}, {}, false, {text}};
    findings.sections = {{text, io::draw(io::heat_map{text, names, names, {text}, {{1, false, text}}, 0})}};
    const std::string markup = io::report_html(findings);
    CHECK_THAT(markup, !Contains("<b>") && !Contains("='\'"));

    const test::scratch_folder folder;
    const auto page = test::open_in_browser(folder.write("report.html", markup));
    REQUIRE(page.status == 0);
    CHECK_THAT(page.out, Contains("&lt;b&gt;bold&lt;/b&gt;&amp;amp;</h1>") && Contains("</svg>\n</section>"));
    CHECK_THAT(page.err, !Contains("CONSOLE"));
}

TEST_CASE("a plot copes with any numbers") {
    const auto points = GENERATE(values<std::vector<io::plot_point>>(
        {{}, {{1, 1}}, {{0, 0}, {1, 0}}, {{0, NAN}, {1, INFINITY}}, {{-1, 1e-30}, {1e9, 1e30}}}));
    const bool logarithmic = GENERATE(false, true);
    const io::plot_axis axis{"Level (V)", {}, {}, logarithmic};
    CHECK_THAT(io::draw(io::line_plot{"", axis, axis, {{"", points}}}).markup,
               !Contains("nan") && !Contains("inf") && Contains(">Level (V)<"));
}

TEST_CASE("a long series is thinned but keeps a spike") {
    io::line_plot plot{"", {"x"}, {"y", 0.0, 1.0}, {{}}};
    for (int i = 0; i < 100'000; ++i) plot.series[0].points.push_back({1.0 * i, i == 54'321 ? 1.0 : 0.0});
    const std::string svg = io::draw(plot).markup;
    CHECK(svg.size() < 40'000);
    plot.series[0].points[54'321].y = 0;
    CHECK(svg != io::draw(plot).markup);
}

TEST_CASE("the histogram counts each colour of a mosaic") {
    code_image codes(2, 2);
    codes.samples = {0, 512, 515, 1023};
    const io::line_plot plot = io::code_histogram(codes, colour_filter::rggb, 10);
    CHECK(plot.series[0].points.front().y == 1);
    CHECK(plot.series[1].points[128].y == 2);
    CHECK(plot.series[2].points.back().y == 1);
}

TEST_CASE("pictures are base64 and commands are quoted for a shell") {
    CHECK_THAT(io::png_picture("foob", "").markup, Contains("base64,Zm9vYg=='"));
    CHECK(io::shell_text({"afesim", "a=[1, 2]", "it's", ""}) == R"(afesim 'a=[1, 2]' 'it'\''s' '')");
}
