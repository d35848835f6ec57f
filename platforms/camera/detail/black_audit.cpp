#include "platforms/camera/detail/black_audit.hpp"

#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace afesim::board {
namespace {

double median_of(std::vector<float> values) {
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// From the median step between rows, which a slow drift does not raise.
double row_noise_lsb(const std::vector<float>& by_row) {
    std::vector<float> steps(by_row.size());
    std::adjacent_difference(by_row.begin(), by_row.end(), steps.begin(),
                             [](float later, float earlier) { return std::abs(later - earlier); });
    steps.front() = 0;
    constexpr double median_step_of_unit_noise = 0.954;
    return median_of(std::move(steps)) / median_step_of_unit_noise;
}

/// Whether most of some eight rows on end are that far off, which a hot pixel here and there does not bring about.
bool has_band_beyond(const std::vector<float>& by_row, double target_lsb, double allowed_lsb) {
    const auto rows = static_cast<std::ptrdiff_t>(std::min<std::size_t>(8, by_row.size()));
    for (auto first = by_row.begin(); by_row.end() - first >= rows; first += rows)
        if (std::abs(median_of({first, first + rows}) - target_lsb) > allowed_lsb) return true;
    return false;
}

} // namespace

std::vector<violation> audit_black(const frame& taken, const camera_plan& planned, const black_setting& setting) {
    const std::vector<float>& by_row = taken.black_by_row;
    if (by_row.empty()) return {};
    detail::diagnostic_log log;

    if (const std::size_t samples = by_row.size() * planned.sink.black_columns; 100 * taken.black_at_zero > samples) {
        log.report(rules::black_clipped, taken.start, [&] {
            return fmt::format("Black is clipped in frame {}: {} of {} black pixels are at code 0", taken.number,
                               taken.black_at_zero, samples);
        });
    }
    if (!setting.target_lsb) return log.violations();

    const double full_scale = 1U << planned.afe.description->adc_bits;
    const double noise_lsb = 4 * row_noise_lsb(by_row);
    const auto error_lsb = [&](float black) { return std::abs(black - *setting.target_lsb); };
    const auto rows_beyond = [&](double allowed_lsb) {
        return std::count_if(by_row.begin(), by_row.end(), [&](float each) { return error_lsb(each) > allowed_lsb; });
    };
    // A loop that is only slow belongs to the design's picture, so a small error counts where pulses are to blame.
    const double gross_lsb = 0.01 * full_scale + noise_lsb;
    const double allowed_lsb = setting.loop.is_hindered ? planned.rounding_share() * full_scale + noise_lsb : gross_lsb;
    if (rows_beyond(gross_lsb) == 0 && !has_band_beyond(by_row, *setting.target_lsb, allowed_lsb))
        return log.violations();
    const auto worst =
        std::max_element(by_row.begin(), by_row.end(), [&](float a, float b) { return error_lsb(a) < error_lsb(b); });
    const bool may_be_slow = !setting.loop.is_hindered && by_row.back() != 0;
    log.report(rules::black_not_settled, taken.start, [&] {
        return fmt::format(
            "Black is away from the clamp level of {:.0f} LSB in {} of {} rows of frame {}, most of all in "
            "row {}, at {:.0f} LSB{}{}",
            *setting.target_lsb, rows_beyond(allowed_lsb), by_row.size(), taken.number, worst - by_row.begin(), *worst,
            setting.loop.summary, may_be_slow ? "; a loop that is only slow needs more timing.warm_up_frames" : "");
    });
    return log.violations();
}

} // namespace afesim::board
