#include "platforms/io/capture/vcd/vcd_time_base.hpp"

#include "platforms/io/capture/sample_rate.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

namespace afesim::io::detail {
namespace {

/// The first few hundred changes.
change_stamps first_stamps(const vcd_definitions& definitions, const capture& dump) {
    const auto tick_ps = static_cast<double>(definitions.tick_ps);
    change_stamps stamps{
        "the stamps", {}, tick_ps * 1e-12, definitions.has_timescale, true, false, definitions.stated_interval_s};
    constexpr std::size_t most_steps = 500, most_batches = 200;
    std::optional<picoseconds> previous;
    const auto stream = dump.read(std::vector<bool>(dump.header().channels.size(), true));
    for (std::size_t batch = 0; batch < most_batches && stamps.steps.size() < most_steps; ++batch)
        for (const capture_event& event : stream->next_events()) {
            if (previous && event.time != *previous)
                stamps.steps.push_back(static_cast<double>(event.time - *previous) / tick_ps);
            previous = event.time;
        }
    return stamps;
}

void apply_sample_rate(vcd_definitions& definitions, const capture& dump, double period_s) {
    change_stamps stamps = first_stamps(definitions, dump);
    stamps.unit_is_too_long = stamps.unit_s > 1.001 * period_s;
    // Femtoseconds in which no change can be told from the next are as arbitrary as microseconds for a faster clock.
    if ((stamps.unit_is_too_long && definitions.tick_ps >= 1_us) || (stamps.steps.empty() && definitions.tick_ps < 1))
        stamps.unit_is_stated = false;
    const double unit_s = unit_at_sample_rate(stamps, period_s, definitions.header);
    if (unit_s != stamps.unit_s) definitions.tick_ps = exact_picoseconds(unit_s);
}

void warn_of_sample_numbers(vcd_definitions& definitions, const capture& dump) {
    if (definitions.tick_ps != 1 || definitions.stated_interval_s) return;
    std::vector<double> steps = first_stamps(definitions, dump).steps;
    std::sort(steps.begin(), steps.end());
    // Gate delays are short too, but not nearly all of a dump's steps are gate delays.
    if (steps.size() >= 2 && steps[steps.size() / 2] < 100 && steps[steps.size() * 9 / 10] < 2000)
        definitions.header.warnings.push_back(fmt::format("{}: most changes are less than 100 ps apart; if the stamps "
                                                          "count an analyser's samples, give --sample-rate",
                                                          definitions.header.file));
}

} // namespace

void settle_time_base(vcd_definitions& definitions, const capture& dump, const reading_options& options) {
    capture_header& header = definitions.header;
    if (options.time_unit_s) {
        definitions.tick_ps = exact_picoseconds(*options.time_unit_s);
        header.time_base =
            fmt::format("the stamps, in units of {}, from --time-unit{}", figure_text(*options.time_unit_s, "s"),
                        options.sample_rate_hz ? rate_is_resolution : "");
    } else if (options.sample_rate_hz) {
        apply_sample_rate(definitions, dump, 1 / *options.sample_rate_hz);
    } else if (!definitions.has_timescale) {
        header.time_base = "the stamps, in units of 1 ns, assumed";
        header.warnings.push_back(header.file +
                                  ": there is no $timescale, so times are read as nanoseconds; --time-unit settles it");
    } else {
        warn_of_sample_numbers(definitions, dump);
    }
    const auto period_s = options.sample_rate_hz ? 1 / *options.sample_rate_hz : definitions.stated_interval_s;
    header.sample_period_ps = period_s ? *period_s * 1e12 : static_cast<double>(definitions.tick_ps);
}

} // namespace afesim::io::detail
