#include "platforms/command/characterize/light_series.hpp"

#include "platforms/camera/detail/camera_board.hpp"
#include "platforms/command/characterize/subject.hpp"

#include <afesim/sensor/detail/photosites.hpp>

#include <algorithm>
#include <array>
#include <numeric>

namespace afesim::characterize {
namespace {

constexpr std::size_t stack_depth = 16;
constexpr double past_saturation = 1.04;
constexpr std::size_t faint_steps = 24;
constexpr double faint_codes = 12; ///< Or that many times the noise, if it is over a code.

/// Of a mosaic, one site of each 2 x 2 cell: the two greens may differ.
code_image plane_of(const code_image& codes, colour_filter filter, std::size_t plane) {
    const std::size_t pitch = filter == colour_filter::monochrome ? 1 : 2;
    std::size_t site = 0;
    while (pitch == 2 && filter_channel(filter, site % 2, site / 2) != plane) ++site;
    code_image picked(codes.width / pitch, codes.height / pitch);
    for (std::size_t y = 0; y < picked.height; ++y)
        for (std::size_t x = 0; x < picked.width; ++x)
            picked.at(x, y) = codes.at(x * pitch + site % 2, y * pitch + site / 2, codes.channels == 3 ? plane : 0);
    return picked;
}

double noise_dn(const shot& pair) {
    const std::vector<std::uint16_t>& first = pair.images[0].samples;
    double squares = 0;
    for (std::size_t i = 0; i < first.size(); ++i) squares += std::pow(first[i] - pair.images[1].samples[i], 2);
    return std::sqrt(squares / 2 / static_cast<double>(first.size()));
}

/// Long enough for the dark current's shot noise to stand out from a common read noise; 0 if that would be over a few
/// seconds of work, or if there is no shutter.
picoseconds exposure_for_dark_current(const subject& lab) {
    const auto* camera = dynamic_cast<const board::camera_plan*>(lab.plan.get());
    if (camera == nullptr) return 0;
    std::array<float, 255> rates{};
    detail::photosites(camera->sensor.pixel, camera->specimen).fill_dark_e_per_s(0, rates.size(), rates.data());
    std::sort(rates.begin(), rates.end());
    const double e_per_s = rates[rates.size() / 2];

    constexpr double wanted_e = 400;
    constexpr double least_e = 75;
    const double longest_s = std::max(std::min(2e7 / camera->timing.pixel_clock_hz, 2.0), to_seconds(lab.exposure));
    if (e_per_s * longest_s < least_e) return 0;
    return std::max(from_seconds(std::min(wanted_e / e_per_s, longest_s)), lab.exposure);
}

} // namespace

double mean_code(const code_image& codes) {
    return std::accumulate(codes.samples.begin(), codes.samples.end(), 0.0) / static_cast<double>(codes.samples.size());
}

const shot& dataset::dark_for(const shot& bright) const {
    return *std::find_if(dark_pairs.begin(), dark_pairs.end(),
                         [&](const shot& dark) { return dark.exposure == bright.exposure; });
}

light_series::light_series(const subject& lab, std::size_t steps)
    : lab_(lab), dark_exposure_(exposure_for_dark_current(lab)) {
    const auto dark = [] { return 0.0; };
    // Two trials find the range: the first is faint enough for any gain, and the second is near a third of it.
    add(trial_dark_, 1, dark, 1);
    add(
        trials_[0], 1, [] { return 1.0 / 512; }, 1);
    add(
        trials_[1], 1, [this] { return 0.3 * saturating_level(trials_[0]); }, 1);

    taken_.bright_pairs.resize(steps);
    taken_.dark_pairs.resize(lab.is_camera ? steps : 1);
    for (std::size_t step = 0; step < steps; ++step) add_step(step, steps);
    taken_.shows_dark_current = dark_exposure_ != 0;

    taken_.faint_pairs.resize(faint_steps);
    const double exposure_share = lab.is_camera ? 1 / static_cast<double>(steps) : 1;
    for (std::size_t step = 0; step < faint_steps; ++step) {
        const auto faint = [=] {
            const double most = std::min(faint_codes * std::max(noise_dn(taken_.dark_pairs[0]), 1.0) /
                                             std::max(codes_per_level(trials_[1]), 1.0),
                                         0.1);
            return most * (static_cast<double>(step) + 0.5) / faint_steps / exposure_share;
        };
        add(taken_.faint_pairs[step], exposure_share, faint, 2);
    }
}

void light_series::add_step(std::size_t step, std::size_t steps) {
    const double share = static_cast<double>(step + 1) / static_cast<double>(steps);
    const bool is_long = step + 1 == steps && dark_exposure_ > lab_.exposure;
    const double exposure_share = is_long          ? to_seconds(dark_exposure_) / to_seconds(lab_.exposure)
                                  : lab_.is_camera ? share
                                                   : 1;
    const auto dark = [] { return 0.0; };
    const auto lit = [=] { return saturating_level(trials_[1]) * share / exposure_share; };
    const bool stacked = step + 1 == steps * 9 / 20; // Near half of saturation.
    if (step < taken_.dark_pairs.size()) add(taken_.dark_pairs[step], exposure_share, dark, 2);
    if (stacked) add(taken_.dark_stack, exposure_share, dark, stack_depth);
    add(taken_.bright_pairs[step], exposure_share, lit, 2);
    if (stacked) add(taken_.bright_stack, exposure_share, lit, stack_depth);
}

void light_series::add(shot& into, double exposure_share, std::function<double()> level, std::size_t kept) {
    // Long frames are dear, so only the first is left for black to settle in.
    const bool stays_long = !tasks_.empty() && tasks_.back().exposure_share > 1 && exposure_share > 1;
    const std::size_t skipped = tasks_.empty() ? 1 + lab_.warm_up_frames : stays_long ? 0 : 1;
    tasks_.push_back({&into, exposure_share, std::move(level), skipped, kept});
}

picoseconds light_series::exposure_of(const task& each) const {
    return std::llround(each.exposure_share * static_cast<double>(lab_.exposure));
}

unsigned light_series::frames_needed() const {
    std::size_t frames = 0;
    for (const task& each : tasks_) frames += each.skipped + each.kept;
    return static_cast<unsigned>(frames);
}

double light_series::codes_per_level(const shot& trial) const {
    return (mean_code(trial.images[0]) - mean_code(trial_dark_.images[0])) * lab_.unit_photons / trial.photons;
}

double light_series::saturating_level(const shot& trial) const {
    const double headroom = std::max(1.0, lab_.top_code() - mean_code(trial_dark_.images[0]));
    const bool adc_clips_first = codes_per_level(trial) * lab_.filling_level > headroom;
    return past_saturation * (adc_clips_first ? headroom / codes_per_level(trial) : lab_.filling_level);
}

void light_series::attach(imager& device) {
    // The light stays as it is until the first frame, as a scanner calibrates itself in it.
    device.on_frame = [this, &device](const frame& taken) { take(device, taken); };
}

void light_series::begin_task() {
    const task& next = tasks_[current_];
    level_ = next.level();
    next.into->exposure = exposure_of(next);
    next.into->photons = lab_.unit_photons * level_ * next.exposure_share;
}

/// The next frame's shutter has been placed by the time that a frame is handed over, so this is for the one after.
void light_series::place_shutter(imager& device) const {
    auto* shuttered = dynamic_cast<board::camera_board*>(&board::imager_board::of(device));
    if (shuttered == nullptr || current_ == tasks_.size()) return;
    const bool next_is_its_last = frames_in_task_ + 1 == tasks_[current_].skipped + tasks_[current_].kept;
    shuttered->force_exposure(exposure_of(tasks_[std::min(current_ + (next_is_its_last ? 1 : 0), tasks_.size() - 1)]));
}

void light_series::take(imager& device, const frame& taken) {
    if (current_ == tasks_.size()) return;
    ++frames_seen_;
    const task& running = tasks_[current_];
    if (++frames_in_task_ > running.skipped)
        running.into->images.push_back(plane_of(taken.codes, device.shape().filter, lab_.plane));
    if (running.into->images.size() == running.kept) {
        frames_in_task_ = 0;
        if (++current_ < tasks_.size()) begin_task();
    }
    place_shutter(device);
    device.set_light_level(level_ / lab_.scene.fill);
}

} // namespace afesim::characterize
