#include "platforms/io/capture/sample_rate.hpp"

#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {

double change_stamps::median_step() const {
    std::vector<double> sorted = steps;
    std::sort(sorted.begin(), sorted.end());
    return sorted.empty() ? 0 : sorted[sorted.size() / 2];
}

bool change_stamps::fit(double period_s) const {
    // A stamp is rounded to its unit or, in a fraction of a second, to nanoseconds.
    const double grain_s = may_count ? unit_s : 1e-9;
    const double rounding_s = std::abs(std::remainder(period_s, grain_s)) < 1e-6 * period_s ? 0 : grain_s;
    const auto misses = [&](double step) {
        const double step_s = step * unit_s;
        // The rate may be typed as 33MHz for 33.3.
        return step_s < period_s / 2 || std::abs(std::remainder(step_s, period_s)) > rounding_s + 0.011 * step_s;
    };
    const std::ptrdiff_t ends = steps.size() > 3 ? 1 : 0; // Those of a recording may lie anywhere.
    const auto first = steps.begin() + ends, last = steps.end() - ends;
    return std::count_if(first, last, misses) * 4 <= last - first;
}

double unit_at_sample_rate(const change_stamps& stamps, double period_s, capture_header& header) {
    const std::string period = figure_text(period_s, "s");
    const auto count_samples = [&] {
        header.time_base = fmt::format("{}, taken to count samples of {}, from --sample-rate", stamps.label, period);
        return period_s;
    };
    if (stamps.unit_is_stated && stamps.stated_period_s && stamps.fit(*stamps.stated_period_s)) {
        const double ratio = period_s / *stamps.stated_period_s;
        header.time_base += std::abs(ratio - 1) < 1e-9
                                ? std::string(rate_is_resolution)
                                : fmt::format(", times {:.6g} to turn the stated rate into --sample-rate", ratio);
        return std::abs(ratio - 1) < 1e-9 ? stamps.unit_s : stamps.unit_s * ratio;
    }
    // An analyser inside an FPGA does not know its clock, so it numbers its samples under an arbitrary unit.
    const bool are_too_close = !stamps.steps.empty() && stamps.median_step() * stamps.unit_s < period_s / 2;
    if (stamps.may_count && (!stamps.unit_is_stated || are_too_close)) return count_samples();

    const bool fit = stamps.fit(period_s) && !stamps.unit_is_too_long;
    constexpr double most_samples_a_change = 1000;
    if (!fit && stamps.may_count && stamps.median_step() < most_samples_a_change) {
        header.warnings.push_back(fmt::format("{}: {} cannot be the times of samples {} apart, so --sample-rate "
                                              "overrules the unit; to keep it, add --time-unit '{}'",
                                              header.file, stamps.label, period, figure_text(stamps.unit_s, "s")));
        return count_samples();
    }
    if (!fit)
        header.warnings.push_back(fmt::format("{}: the changes are not whole samples of {} apart, nor do {} count "
                                              "samples; the times stay, unless --time-unit rescales them",
                                              header.file, period, stamps.label));
    header.time_base += rate_is_resolution;
    return stamps.unit_s;
}

} // namespace afesim::io::detail
