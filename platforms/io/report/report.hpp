#pragma once

#include "platforms/io/report/plot.hpp"

#include <afesim/core/detail/chip_description.hpp>
#include <afesim/core/detail/timing_breach.hpp>
#include <afesim/core/image.hpp>

#include <filesystem>
#include <functional>

namespace afesim::io {

class output_folder;

/// Where in the read-out something happened. Lines and pixels count from the timing generator's origin.
struct readout_place {
    std::int64_t frame = 0;
    std::int64_t line = 0;
    std::int64_t pixel = 0;
};

struct reported_write {
    register_write write;
    std::optional<readout_place> took_effect = {};
};

/// A headline number. Its key, which ends in its unit, is a member of report.json.
struct report_figure {
    std::string key;
    std::string label;
    double value = 0;
    std::string unit = {};
};

struct report_verdict {
    tone shade = tone::good;
    std::string headline;
    std::vector<std::string> details = {};
};

/// What a command found. Whatever is left empty is left out of the page.
struct report {
    std::string command; ///< "run"
    std::string subject; ///< The preset or the file.
    const afesim::detail::chip_description* chip = nullptr;

    std::vector<reported_write> writes;
    /// Writes after those, too many to hold. write_report() fetches each once, for report.json.
    std::size_t further_writes = 0;
    std::function<register_write()> next_further_write;
    std::vector<violation> violations;
    std::vector<afesim::detail::timing_breach> breaches;        ///< The edges behind those that are of timing rules.
    afesim::detail::table<afesim::detail::check> further_rules; ///< Checked besides the chip's.
    std::vector<std::string> rules_off;
    std::vector<timing_margin> margins;
    std::vector<power_state> power;
    std::vector<report_figure> figures;
    std::string failure;                   ///< Why the command stopped early, if it did.
    std::vector<std::string> notes;        ///< Shown with the verdict.
    std::optional<report_verdict> verdict; ///< In place of the one that follows from the violations.

    std::string picture_png;
    std::string picture_caption;
    std::optional<line_plot> histogram;
    std::optional<line_plot> video;
    std::optional<line_plot> black_level;
    std::vector<page_section> sections; ///< The command's own, which come first.
    /// Further members of report.json: a key, and its value as JSON text.
    std::vector<std::pair<std::string, std::string>> json_members;

    std::vector<std::string> command_line;
    std::string config_text;
    std::optional<std::uint64_t> seed;
};

inline const char* severity_name(severity level) { return level == severity::error ? "error" : "warning"; }

std::string report_json(const report& findings);
/// The same with the further writes, streamed.
void write_report_json(const std::filesystem::path& file, const report& findings);
std::string report_html(const report& findings);
/// A test case for the command itself, and one for each rule. An error fails its case; a warning is its output.
std::string report_junit(const report& findings);

/// Stages report.json and report.html.
void write_report(output_folder& out, const report& findings);

/// A field to which a write gave a new value.
struct field_change {
    const afesim::detail::field* field = nullptr;
    unsigned from = 0;
    unsigned to = 0;

    /// "G 128 -> 256 (6 dB)"
    std::string text() const;
};

std::vector<field_change> changed_fields(const afesim::detail::register_map& map, const register_write& write);

/// The chip's timing rules, and those of them whose edges came, and which were thus measured.
std::size_t timing_rules(const report& findings);
std::size_t rules_exercised(const report& findings);
/// "14 of the chip's 16 timing rules were exercised."; empty if the findings are not about timing.
std::string exercised_text(const report& findings);

/// A sentence for each of the chip's assumptions whose key holds `topic`, such as "noise": that `subject` rests on it.
std::vector<std::string> assumption_notes(const afesim::detail::chip_description& chip, std::string_view topic,
                                          std::string_view subject);

/// NaN if no time was spent in any state.
double mean_power_w(const std::vector<power_state>& states);

/// The words as a shell would need them.
std::string shell_text(const std::vector<std::string>& words);

/// The mean code of each line's black pixels.
line_plot black_level_plot(const std::vector<float>& by_line);

/// How often each code occurs, by colour.
line_plot code_histogram(const code_image& codes, colour_filter filter, unsigned adc_bits);

} // namespace afesim::io
