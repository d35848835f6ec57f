#include "platforms/command/replay/replay.hpp"

#include "platforms/command/replay/chip_player.hpp"
#include "platforms/command/replay/listing.hpp"
#include "platforms/command/replay/readings.hpp"
#include "platforms/command/replay/replay_trace.hpp"
#include "platforms/command/replay/unused_signals.hpp"
#include "platforms/command/replay/word_tables.hpp"
#include "platforms/command/replay/write_spool.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace afesim::replay {
namespace {

/// The bits of a word that the capture shows. A word in two halves shows each line twice.
std::uint32_t captured_word_lines(const chip_description& chip, const pin_match& match) {
    std::uint32_t lines = 0;
    for (const pin_match::logic_line& line : match.lines) lines |= line.data_line;
    return (lines | lines << chip.data_bus().width) & ((1U << chip.adc_bits) - 1);
}

io::page_section match_section(const surveyed_capture& capture, const pin_match& match, const replay_span& span,
                               const std::vector<std::string>& unused) {
    std::vector<io::table_row> rows;
    rows.reserve(match.rows.size());
    for (const pin_match::row& row : match.rows) rows.push_back({row.pin_name, row.source_text});
    io::html content = io::paragraph(
        fmt::format("This {} runs from {} to {}. A breach of less than its sample period, {}, is only a warning.",
                    capture.header().format, time_text(span.origin), time_text(span.origin + span.length),
                    time_text(span.sample_period)));
    content += io::data_table({"Pin", "Signal"}, rows);
    std::vector<io::table_row> readings;
    for (const used_reading& each : readings_in_use(capture, match)) readings.push_back({each.subject, each.text});
    content += io::data_table({"Of", "Read as"}, readings);
    if (!unused.empty()) content += io::paragraph("Signals that move but feed no pin: " + short_list(unused) + ".");
    return {"Capture", content};
}

void note_unused_signals(std::vector<std::string> unused, io::report& findings) {
    for (violation& broken : findings.violations) {
        if (broken.rule != detail::missing_pin.name || unused.empty()) continue;
        broken.message += ". Unused in the capture: " + short_list(unused) + "; --map PIN=SIGNAL says which is which";
    }
    constexpr std::size_t most = 1000;
    unused.resize(std::min(unused.size(), most));
    findings.json_members.emplace_back(
        "unused_signals", nlohmann::json(unused).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

/// A stretch of words for the report: the first, or those from the first difference on.
class word_plot {
public:
    void add(const word_pair& word, bool is_first_difference) {
        if (is_first_difference && words_.size() == most) {
            words_.clear();
            first_row_ = rows_ + 1;
        }
        ++rows_;
        if (words_.size() < most) words_.push_back(word);
    }

    io::html drawn(std::uint32_t captured_lines, bool whole_bus_captured) const {
        io::line_plot plot{"", {"Row of codes.csv"}, {"Code"}, {{"Model", {}}, {"Captured", {}, io::drawn_as::dots}}};
        plot.width = 1100;
        for (const word_pair& word : words_) {
            const auto row = static_cast<double>(first_row_ + plot.series[0].points.size());
            const auto point = [&](detail::bus_word value, std::uint32_t lines) {
                const bool valid = (value >> 16 & lines) == 0;
                return io::plot_point{row, valid ? value & lines : std::nan("")};
            };
            plot.series[0].points.push_back(point(word.model, 0xffff));
            plot.series[1].points.push_back(point(word.captured, captured_lines));
        }
        if (!whole_bus_captured) plot.series.pop_back();
        return io::draw(plot);
    }

private:
    static constexpr std::size_t most = 1000;
    std::vector<word_pair> words_;
    std::uint64_t rows_ = 0;
    std::uint64_t first_row_ = 1;
};

} // namespace

io::report replay_capture(detail::chip_logic& chip, const surveyed_capture& capture, const pin_match& match,
                          const replay_options& options, io::output_folder& out) {
    const chip_description& description = chip.description();
    const replay_span span = span_of(capture, match);
    io::report findings;
    findings.command = "replay";
    findings.subject = capture.header().file;
    findings.chip = &description;

    const std::uint32_t captured_lines = captured_word_lines(description, match);
    word_tables tables(out, description.adc_bits, span.origin);
    bus_comparison comparison(captured_lines, options.tolerance_lsb);
    word_plot plot;
    write_spool writes(findings, span.origin);
    std::optional<replay_trace> trace;
    if (!options.trace.empty()) trace.emplace(out, options.trace, chip, match, span.origin);
    chip_player player(chip, capture, match, span, [&](const word_pair& word) {
        tables.add(word);
        const bool differs = comparison.add(word);
        if (differs) tables.add_difference(word, captured_lines);
        plot.add(word, differs && comparison.different() == 1);
    });

    player.step();
    for (const auto& [address, value] : options.preset_registers) chip.overwrite(0, address, value);
    do {
        constexpr std::size_t batch = 4096;
        if (trace) trace->record(player.now(), player.captured(), player.inputs(), player.driven());
        if (chip.registers().writes().size() >= 2 * batch) writes.add(chip.registers().take_oldest_writes(batch));
    } while (player.step());
    player.finish();
    tables.close();
    if (trace) trace->close(span.length);
    writes.add(chip.registers().writes());
    writes.close();

    findings.violations = chip.log().violations();
    if (const auto mismatch = comparison.finding(match.analog_inputs.empty() ? ". The model had no analog input" : ""))
        findings.violations.push_back(*mismatch);
    for (violation& broken : findings.violations) broken.first_time += span.origin;
    findings.breaches = chip.checker().worst_breaches();
    for (detail::timing_breach& worst : findings.breaches) worst.began += span.origin;
    findings.margins = chip.checker().margins();
    findings.power = chip.power(span.length);
    findings.notes = match_warnings(chip.description_at_supplies(), capture, match);
    const std::vector<std::string> unused = unused_signals(capture, match);
    note_unused_signals(unused, findings);
    findings.figures.push_back({"words", "Words", static_cast<double>(tables.words())});
    if (comparison.compared() > 0) {
        findings.figures.push_back(
            {"words_compared", "Compared with the capture", static_cast<double>(comparison.compared())});
        findings.figures.push_back({"words_different", "Different", static_cast<double>(comparison.different())});
    }
    findings.figures.push_back({"sample_period_ns", "Sample period", to_nanoseconds(span.sample_period), "ns"});
    findings.sections.push_back(match_section(capture, match, span, unused));
    if (tables.words() > 0) {
        const bool whole_bus_captured = comparison.compared() > 0 && captured_lines + 1 == 1U << description.adc_bits;
        findings.sections.push_back({"Words", plot.drawn(captured_lines, whole_bus_captured)});
    }
    return findings;
}

} // namespace afesim::replay
