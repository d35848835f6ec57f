#include "platforms/io/capture/vcd/vcd_time_base.hpp"

#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

/// The first few hundred steps between changes, in ascending order.
std::vector<picoseconds> first_steps(const capture& dump) {
    constexpr std::size_t most_steps = 500, most_batches = 200;
    std::vector<picoseconds> steps;
    std::optional<picoseconds> previous;
    const auto stream = dump.read(std::vector<bool>(dump.header().channels.size(), true));
    for (std::size_t batch = 0; batch < most_batches && steps.size() < most_steps; ++batch)
        for (const capture_event& event : stream->next_events()) {
            if (previous && event.time != *previous) steps.push_back(event.time - *previous);
            previous = event.time;
        }
    std::sort(steps.begin(), steps.end());
    return steps;
}

/// An analyser inside an FPGA does not know its clock, so it numbers its samples under an arbitrary timescale. Stamps
/// that can be times at the given rate stay what they are.
void apply_sample_rate(vcd_definitions& definitions, const capture& dump, double period_s) {
    capture_header& header = definitions.header;
    const long double period_ps = exact_picoseconds(period_s);
    if (definitions.stated_interval_s && definitions.has_timescale) {
        const double ratio = period_s / *definitions.stated_interval_s;
        if (std::abs(ratio - 1) < 1e-9) return;
        definitions.tick_ps *= ratio;
        header.time_base += fmt::format(", times {:.6g} to turn the stated rate into --sample-rate", ratio);
        return;
    }
    const std::vector<picoseconds> steps = first_steps(dump);
    const bool too_close = !steps.empty() && static_cast<long double>(steps[steps.size() / 2]) < period_ps / 2;
    const bool too_coarse = definitions.tick_ps >= 1_us && definitions.tick_ps > period_ps;
    if (!definitions.has_timescale || too_close || too_coarse) {
        definitions.tick_ps = period_ps;
        header.time_base =
            fmt::format("the stamps, which count samples of {}, from --sample-rate", figure_text(period_s, "s"));
        return;
    }
    const auto is_off_grid = [&](picoseconds step) {
        return std::abs(std::remainder(static_cast<long double>(step), period_ps)) > definitions.tick_ps + 1;
    };
    if (std::count_if(steps.begin(), steps.end(), is_off_grid) > 2) // The ends of a recording may lie anywhere.
        header.warnings.push_back(
            fmt::format("{0}: the stamps are not whole samples of {1} apart, and are kept as times; "
                        "if they count samples, give --time-unit '{1}'",
                        header.file, figure_text(period_s, "s")));
}

void warn_of_sample_numbers(vcd_definitions& definitions, const capture& dump) {
    if (definitions.tick_ps != 1 || definitions.stated_interval_s) return;
    const std::vector<picoseconds> steps = first_steps(dump);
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
            fmt::format("the stamps, in units of {}, from --time-unit", figure_text(*options.time_unit_s, "s"));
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
