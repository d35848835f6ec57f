#include "platforms/command/sweep/frame_figures.hpp"

#include <cmath>

namespace afesim::sweep {

void measure_frames(const code_image& first, const code_image& second, double black_level, unsigned adc_bits,
                    point_figures& figures) {
    const std::size_t count = std::min(first.samples.size(), second.samples.size());
    if (count == 0) return;

    const std::int64_t top = (std::int64_t{1} << adc_bits) - 1;
    std::int64_t sum = 0;
    std::int64_t usable = 0;
    std::int64_t usable_sum = 0;
    std::int64_t squared_differences = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::int64_t a = first.samples[i];
        const std::int64_t b = second.samples[i];
        sum += a + b;
        if (std::min(a, b) == 0 || std::max(a, b) >= top) continue;
        ++usable;
        usable_sum += a + b;
        squared_differences += (a - b) * (a - b);
    }

    const auto pixels = static_cast<double>(count);
    const auto usable_pixels = static_cast<double>(usable);
    const double usable_signal = (static_cast<double>(usable_sum) / 2 - black_level * usable_pixels) / pixels;
    const double variance = static_cast<double>(squared_differences) / 2 / std::max(usable_pixels, 1.0);
    figures.signal_lsb = static_cast<double>(sum) / 2 / pixels - black_level;
    figures.noise_lsb = std::sqrt(std::max(variance, 1.0 / 12));
    figures.snr_db = 20 * std::log10(std::max(usable_signal / figures.noise_lsb, 1.0));
    figures.clipped_percent = 100 * (1 - usable_pixels / pixels);
}

} // namespace afesim::sweep
