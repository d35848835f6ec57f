#include "platforms/camera/detail/black_audit.hpp"

#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace afesim::board {
namespace {

/// From the median step between rows, which a slow drift does not raise.
double row_noise_lsb(const std::vector<float>& by_row) {
    std::vector<float> steps(by_row.size());
    std::adjacent_difference(by_row.begin(), by_row.end(), steps.begin(),
                             [](float later, float earlier) { return std::abs(later - earlier); });
    steps.front() = 0;
    const auto median = steps.begin() + static_cast<std::ptrdiff_t>(steps.size() / 2);
    std::nth_element(steps.begin(), median, steps.end());
    constexpr double median_step_of_unit_noise = 0.954;
    return *median / median_step_of_unit_noise;
}

} // namespace

std::vector<violation> audit_black(const frame& taken, std::size_t black_columns, unsigned adc_bits,
                                   const black_setting& setting) {
    const std::vector<float>& by_row = taken.black_by_row;
    if (by_row.empty()) return {};
    detail::diagnostic_log log;

    if (const std::size_t samples = by_row.size() * black_columns; 100 * taken.black_at_zero > samples) {
        log.report(rules::black_clipped, taken.start, [&] {
            return fmt::format("Black is clipped in frame {}: {} of {} black pixels are at code 0", taken.number,
                               taken.black_at_zero, samples);
        });
    }
    if (!setting.target_lsb) return log.violations();

    const double allowed_lsb = 0.01 * (1U << adc_bits) + 4 * row_noise_lsb(by_row);
    const auto error_lsb = [&](float black) { return std::abs(black - *setting.target_lsb); };
    const auto rows =
        std::count_if(by_row.begin(), by_row.end(), [&](float each) { return error_lsb(each) > allowed_lsb; });
    if (rows == 0) return log.violations();
    const auto worst =
        std::max_element(by_row.begin(), by_row.end(), [&](float a, float b) { return error_lsb(a) < error_lsb(b); });
    log.report(rules::black_not_settled, taken.start, [&] {
        return fmt::format(
            "Black is away from the clamp level of {:.0f} LSB in {} of {} rows of frame {}, most of all in "
            "row {}, at {:.0f} LSB{}{}",
            *setting.target_lsb, rows, by_row.size(), taken.number, worst - by_row.begin(), *worst,
            setting.clamp_summary.empty() ? "" : "; ", setting.clamp_summary);
    });
    return log.violations();
}

} // namespace afesim::board
