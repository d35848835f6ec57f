#include "platforms/command/characterize/photon_transfer.hpp"

#include "platforms/command/characterize/line_fit.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::characterize {
namespace {

constexpr double quantisation_dn2 = 1.0 / 12;

struct image_moments {
    double mean = 0;
    double temporal_variance = 0;
    double spatial_variance = 0; ///< Of the mean image, less the temporal noise that is left in it.
};

/// A change of a whole image's mean does not count as noise.
image_moments moments_of(const shot& taken) {
    const auto depth = static_cast<double>(taken.images.size());
    const std::size_t pixels = taken.images[0].samples.size();
    std::vector<double> means(taken.images.size());
    std::transform(taken.images.begin(), taken.images.end(), means.begin(), mean_code);

    image_moments found;
    for (const double mean : means) found.mean += mean / depth;
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
        double sum = 0;
        double squares = 0;
        for (std::size_t i = 0; i < means.size(); ++i) {
            const double value = taken.images[i].samples[pixel] - means[i];
            sum += value;
            squares += value * value;
        }
        found.temporal_variance += (squares - sum * sum / depth) / (depth - 1) / static_cast<double>(pixels);
        found.spatial_variance += sum * sum / depth / depth / static_cast<double>(pixels - 1);
    }
    found.spatial_variance -= found.temporal_variance / depth;
    return found;
}

/// Without shot noise there is no peak, and saturation is where the mean stops rising.
std::size_t find_saturation(const std::vector<transfer_point>& points, bool has_shot_noise) {
    const auto measure = has_shot_noise ? &transfer_point::variance_dn2 : &transfer_point::mean_dn;
    const auto peak = std::max_element(points.begin(), points.end(),
                                       [&](const auto& a, const auto& b) { return a.*measure < b.*measure; });
    return static_cast<std::size_t>(peak - points.begin());
}

/// The fit is weighted so as to minimise the relative error. Returns the largest.
double find_linearity_errors(std::vector<transfer_point>& points, std::size_t saturation) {
    const double full_dn = points[saturation].mean_dn;
    const auto counts = [&](const transfer_point& point) {
        return point.mean_dn > 0.05 * full_dn && point.mean_dn <= 0.95 * full_dn;
    };
    line_fit response;
    for (const transfer_point& point : points)
        if (counts(point)) response.add(point.photons, point.mean_dn, 1 / (point.mean_dn * point.mean_dn));
    double largest = unmeasured;
    for (transfer_point& point : points) {
        if (!counts(point)) continue;
        point.linearity_error = point.mean_dn / response.at(point.photons) - 1;
        largest = std::fmax(largest, std::abs(point.linearity_error));
    }
    return largest;
}

/// The slope of the variance over the first `count` points, after which there is one more. A bend of 1 % in the ADC
/// would put up to 3 % into it, so each variance is first scaled by the response's own slope at that point. The line
/// need not pass through the origin: dark pairs with under a code of noise miss part of the quantisation noise.
double fit_system_gain(const std::vector<transfer_point>& points, std::size_t count, double dn_per_photon) {
    line_fit noise;
    for (std::size_t i = 0; i < count; ++i) {
        const transfer_point before = i == 0 ? transfer_point{} : points[i - 1];
        const transfer_point& after = points[i + 1];
        const double bend = (after.mean_dn - before.mean_dn) / (after.photons - before.photons) / dn_per_photon;
        noise.add(dn_per_photon * points[i].photons, points[i].variance_dn2 / (bend * bend));
    }
    return noise.slope();
}

/// The variance without light. At black alone it would depend on the width of one code, so it is taken over all the
/// faint steps, less their shot noise. Where the codes are 1 % narrow, the mean rises 1 % faster and the variance is
/// 2 % larger.
double unlit_variance_dn2(const std::vector<shot>& faint, double dn_per_photon, double dn_per_e) {
    std::vector<image_moments> moments(faint.size());
    std::transform(faint.begin(), faint.end(), moments.begin(), moments_of);
    double sum_dn2 = 0;
    double stretches = 0;
    for (std::size_t i = 1; i < faint.size(); ++i) {
        const double rise_dn = dn_per_photon * (faint[i].photons - faint[i - 1].photons);
        const double stretch = 2 * (moments[i].mean - moments[i - 1].mean) / rise_dn - 1;
        const double shot_dn2 = dn_per_e * dn_per_photon * (faint[i].photons + faint[i - 1].photons) / 2;
        sum_dn2 += (moments[i].temporal_variance + moments[i - 1].temporal_variance) / 2 - quantisation_dn2 -
                   stretch * shot_dn2;
        stretches += stretch;
    }
    return sum_dn2 / stretches + quantisation_dn2;
}

/// Leaves out whatever moves a whole row, as a black loop does while it settles.
double variance_within_rows_dn2(const shot& pair) {
    const code_image& first = pair.images[0];
    const auto width = static_cast<double>(first.width);
    double variance = 0;
    for (std::size_t y = 0; y < first.height; ++y) {
        double sum = 0;
        double squares = 0;
        for (std::size_t x = 0; x < first.width; ++x) {
            const double difference = first.at(x, y) - pair.images[1].at(x, y);
            sum += difference;
            squares += difference * difference;
        }
        variance += (squares - sum * sum / width) / (width - 1) / 2;
    }
    return variance / static_cast<double>(first.height);
}

/// The black loop takes the dark current out of the mean, so it is found from its shot noise.
double dark_dn2_per_s(const dataset& taken, double unlit_dn2) {
    const shot& longest = taken.dark_pairs.back();
    if (!taken.shows_dark_current) return unmeasured;
    const std::vector<std::uint16_t>& codes = longest.images[0].samples;
    if (static_cast<std::size_t>(std::count(codes.begin(), codes.end(), 0)) > codes.size() / 100) return unmeasured;
    return (variance_within_rows_dn2(longest) - unlit_dn2) /
           to_seconds(longest.exposure - taken.faint_pairs[0].exposure);
}

} // namespace

photon_transfer::photon_transfer(const dataset& taken) {
    points.reserve(taken.bright_pairs.size());
    for (const shot& pair : taken.bright_pairs) {
        const image_moments bright = moments_of(pair);
        const image_moments dark = moments_of(taken.dark_for(pair));
        const double signal = bright.mean - dark.mean;
        points.push_back({pair.photons, signal, bright.temporal_variance - dark.temporal_variance,
                          signal / std::sqrt(bright.temporal_variance)});
    }
    const image_moments bright = moments_of(taken.bright_stack);
    const image_moments dark = moments_of(taken.dark_stack);
    if (bright.mean - dark.mean < 1) return;
    const bool has_shot_noise = bright.temporal_variance > dark.temporal_variance + quantisation_dn2;
    saturation = find_saturation(points, has_shot_noise);
    linearity_error = find_linearity_errors(points, saturation);
    prnu = std::sqrt(std::max(0.0, bright.spatial_variance - dark.spatial_variance)) / (bright.mean - dark.mean);

    line_fit response;
    std::size_t fitted = 0;
    for (; points[fitted].mean_dn <= 0.7 * points[saturation].mean_dn && fitted < saturation; ++fitted)
        response.add(points[fitted].photons, points[fitted].mean_dn);
    dn_per_photon = response.slope_through_origin();
    if (!has_shot_noise) return;

    const double gain = fit_system_gain(points, fitted, dn_per_photon);
    if (!std::isfinite(gain) || gain <= 0) return;
    system_gain_dn_per_e = gain;
    const double unlit_dn2 = unlit_variance_dn2(taken.faint_pairs, dn_per_photon, gain);
    const double growth_dn2_per_s = dark_dn2_per_s(taken, unlit_dn2);
    const double dark_dn2 =
        std::max(0.0, unlit_dn2 - std::fmax(growth_dn2_per_s, 0) * to_seconds(taken.faint_pairs[0].exposure));
    dark_current_e_per_s = growth_dn2_per_s / (gain * gain);
    quantum_efficiency = dn_per_photon / gain;
    saturation_e = quantum_efficiency * points[saturation].photons;
    dynamic_range_db = 20 * std::log10(saturation_e / (std::sqrt(dark_dn2) / gain + 0.5));
    dsnu_e = std::sqrt(std::max(0.0, dark.spatial_variance)) / gain;
    // Noise that is less than the quantisation's cannot be told from uneven codes.
    constexpr double least_dn2 = 2 * quantisation_dn2;
    read_noise_e = std::sqrt(std::max(dark_dn2, least_dn2) - quantisation_dn2) / gain;
    read_noise_is_bound = dark_dn2 < least_dn2;
}

void drop_flat_tail(dataset& taken) {
    const photon_transfer found(taken);
    if (std::isnan(found.system_gain_dn_per_e)) return;
    const auto peak = found.points.begin() + static_cast<std::ptrdiff_t>(found.saturation);
    const auto flat = std::find_if(peak, found.points.end(), [&](const transfer_point& each) {
        return each.variance_dn2 < peak->variance_dn2 / 10;
    });
    if (found.points.end() - flat <= 2) return;
    for (std::vector<shot>* pairs : {&taken.bright_pairs, &taken.dark_pairs})
        if (pairs->size() == found.points.size())
            pairs->erase(pairs->begin() + (flat - found.points.begin()) + 1, pairs->end() - 1);
}

} // namespace afesim::characterize
