#include "platforms/command/sweep/frame_figures.hpp"

#include <cmath>

namespace afesim::sweep {
namespace {

/// The pixels of one channel whose two codes have one sum.
struct level {
    double pixels = 0;
    double at_zero = 0;             ///< Those with a code of 0.
    double at_top = 0;              ///< Of the rest, those with the top code.
    double squared_differences = 0; ///< Of those with neither.
};

std::vector<level> levels_of(const frame_pair& frames, std::size_t channel) {
    const unsigned top = (1U << frames.adc_bits) - 1;
    std::vector<level> levels(2 * std::size_t{top} + 1);
    for (std::size_t i = channel; i < frames.first.samples.size(); i += frames.first.channels) {
        const unsigned a = std::min<unsigned>(frames.first.samples[i], top);
        const unsigned b = std::min<unsigned>(frames.second.samples[i], top);
        level& here = levels[a + b];
        const double difference = static_cast<double>(a) - b;
        ++here.pixels;
        if (a == 0 || b == 0)
            ++here.at_zero;
        else if (a == top || b == top)
            ++here.at_top;
        else
            here.squared_differences += difference * difference;
    }
    return levels;
}

/// Marks the brightest pixels as being at the top.
void saturate(std::vector<level>& levels, double pixels) {
    for (auto each = levels.rbegin(); each != levels.rend() && pixels >= 0.5; ++each) {
        pixels -= each->pixels;
        *each = {each->pixels, each->at_zero, each->pixels - each->at_zero, 0};
    }
}

/// From the pixels whose mean code lies between these. A pair's difference does not depend on its sum, so choosing by
/// the sum leaves the noise as it is.
double noise_between(const std::vector<level>& levels, double low_lsb, double high_lsb) {
    double pixels = 0;
    double squares = 0;
    for (std::size_t sum = 0; sum < levels.size(); ++sum) {
        if (const double mean = static_cast<double>(sum) / 2; mean < low_lsb || mean > high_lsb) continue;
        pixels += levels[sum].pixels - levels[sum].at_zero - levels[sum].at_top;
        squares += levels[sum].squared_differences;
    }
    return pixels == 0 ? not_given : std::sqrt(std::max(squares / pixels / 2, 1.0 / 12));
}

/// Where an end of the range clips, the pixels beside it are the quiet ones that are left, so keep clear of it.
double unclipped_noise(const std::vector<level>& levels, bool zero_clips, bool top_clips) {
    const double top = static_cast<double>(levels.size() - 1) / 2;
    double noise_lsb = noise_between(levels, 0, top);
    for (int round = 0; round < 3 && (zero_clips || top_clips) && !std::isnan(noise_lsb); ++round) {
        const double clearance_lsb = 2.5 * noise_lsb;
        const double again_lsb =
            noise_between(levels, zero_clips ? clearance_lsb : 0, top_clips ? top - clearance_lsb : top);
        noise_lsb = std::isnan(again_lsb) ? again_lsb : std::max(noise_lsb, again_lsb);
    }
    return noise_lsb;
}

} // namespace

void measure_frames(const frame_pair& frames, point_figures& figures) {
    if (frames.first.samples.empty() || frames.first.samples.size() != frames.second.samples.size()) return;
    const auto pixels = static_cast<double>(frames.first.samples.size());

    std::vector<level> all;
    double signal_lsb = 0;
    double usable_signal_lsb = 0;
    double at_zero = 0;
    double at_top_code = 0;
    double saturated = 0;
    for (std::size_t channel = 0; channel < frames.first.channels; ++channel) {
        std::vector<level> levels = levels_of(frames, channel);
        for (const level& each : levels) at_top_code += each.at_top;
        saturate(levels, frames.full_shares.at(channel) * pixels / static_cast<double>(frames.first.channels));
        all.resize(levels.size());
        for (std::size_t sum = 0; sum < levels.size(); ++sum) {
            const level& each = levels[sum];
            const double above_black_lsb = static_cast<double>(sum) / 2 - frames.black_level;
            signal_lsb += each.pixels * above_black_lsb / pixels;
            usable_signal_lsb += (each.pixels - each.at_top) * above_black_lsb / pixels;
            at_zero += each.at_zero;
            saturated += each.at_top;
            all[sum] = {all[sum].pixels + each.pixels, all[sum].at_zero + each.at_zero, all[sum].at_top + each.at_top,
                        all[sum].squared_differences + each.squared_differences};
        }
    }

    constexpr double stray_share = 1e-3;
    figures.signal_lsb = signal_lsb;
    figures.noise_lsb = unclipped_noise(all, at_zero > stray_share * pixels, at_top_code > stray_share * pixels);
    figures.snr_db = 20 * std::log10(std::fmax(std::min(usable_signal_lsb, signal_lsb) / figures.noise_lsb, 1.0));
    figures.saturated_percent = 100 * saturated / pixels;
    figures.black_clipped_percent = 100 * at_zero / pixels;
    figures.clipped_percent = 100 * (saturated + at_zero) / pixels;
}

} // namespace afesim::sweep
