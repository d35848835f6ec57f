#include "platforms/command/characterize/light_series.hpp"

#include "platforms/command/characterize/subject.hpp"

#include <afesim/platforms/camera/camera.hpp>

#include <algorithm>
#include <numeric>

namespace afesim::characterize {
namespace {

constexpr std::size_t stack_depth = 16;
constexpr double past_saturation = 1.15;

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

} // namespace

double mean_code(const code_image& codes) {
    return std::accumulate(codes.samples.begin(), codes.samples.end(), 0.0) / static_cast<double>(codes.samples.size());
}

const shot& dataset::dark_for(const shot& bright) const {
    return *std::find_if(dark_pairs.begin(), dark_pairs.end(),
                         [&](const shot& dark) { return dark.exposure == bright.exposure; });
}

light_series::light_series(const subject& lab, std::size_t steps) : lab_(lab) {
    const auto dark = [] { return 0.0; };
    // Two trials find the range: the first is faint enough for any gain, and the second is near a third of it.
    add(trial_dark_, 1, dark, 1);
    add(
        trials_[0], 1, [] { return 1.0 / 512; }, 1);
    add(
        trials_[1], 1, [this] { return 0.3 * saturating_level(trials_[0]); }, 1);

    taken_.bright_pairs.resize(steps);
    taken_.dark_pairs.resize(lab.is_camera ? steps : 1);
    for (std::size_t step = 0; step < steps; ++step) {
        const double share = static_cast<double>(step + 1) / static_cast<double>(steps);
        const double exposure_share = lab.is_camera ? share : 1;
        const auto lit = [=] { return saturating_level(trials_[1]) * share / exposure_share; };
        const bool stacked = step + 1 == steps * 9 / 20; // Near half of saturation.
        if (step < taken_.dark_pairs.size()) add(taken_.dark_pairs[step], exposure_share, dark, 2);
        if (stacked) add(taken_.dark_stack, exposure_share, dark, stack_depth);
        add(taken_.bright_pairs[step], exposure_share, lit, 2);
        if (stacked) add(taken_.bright_stack, exposure_share, lit, stack_depth);
    }
}

void light_series::add(shot& into, double exposure_share, std::function<double()> level, std::size_t kept) {
    // The next frame's shutter has been placed by the time that a frame is handed over.
    const std::size_t skipped = tasks_.empty()                                   ? 1 + lab_.warm_up_frames
                                : tasks_.back().exposure_share != exposure_share ? 2
                                                                                 : 1;
    tasks_.push_back({&into, exposure_share, std::move(level), skipped, kept});
}

unsigned light_series::frames_needed() const {
    std::size_t frames = 0;
    for (const task& each : tasks_) frames += each.skipped + each.kept;
    return static_cast<unsigned>(frames);
}

double light_series::saturating_level(const shot& trial) const {
    const double black = mean_code(trial_dark_.images[0]);
    const double codes_per_level = (mean_code(trial.images[0]) - black) * lab_.unit_photons / trial.photons;
    const double headroom = std::max(1.0, lab_.top_code() - black);
    const bool adc_clips_first = codes_per_level * lab_.filling_level > headroom;
    return past_saturation * (adc_clips_first ? headroom / codes_per_level : lab_.filling_level);
}

void light_series::attach(imager& device) {
    // The light stays as it is until the first frame, as a scanner calibrates itself in it.
    device.on_frame = [this, &device](const frame& taken) { take(device, taken); };
}

void light_series::begin_task(imager& device) {
    const task& next = tasks_[current_];
    level_ = next.level();
    next.into->exposure = std::llround(next.exposure_share * static_cast<double>(lab_.exposure));
    next.into->photons = lab_.unit_photons * level_ * next.exposure_share;
    if (auto* shuttered = dynamic_cast<camera*>(&device)) shuttered->set_exposure(next.into->exposure);
}

void light_series::take(imager& device, const frame& taken) {
    if (current_ == tasks_.size()) return;
    ++frames_seen_;
    const task& running = tasks_[current_];
    if (++frames_in_task_ > running.skipped)
        running.into->images.push_back(plane_of(taken.codes, device.shape().filter, lab_.plane));
    if (running.into->images.size() == running.kept) {
        frames_in_task_ = 0;
        if (++current_ < tasks_.size()) begin_task(device);
    }
    device.set_light_level(level_ / lab_.scene.fill);
}

} // namespace afesim::characterize
