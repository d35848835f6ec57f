#include "platforms/imager/detail/probe/video_glimpse.hpp"

#include "platforms/io/letter_case.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/timing/detail/line_sequencer.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace afesim::probe {
namespace {

using detail::hold;

constexpr picoseconds glimpse_pixels = 4;
constexpr picoseconds points_per_pixel = 200;
/// The chip remembers only its last aperture, and a pulse comes at most this often in a pixel.
constexpr picoseconds looks_per_pixel = 4;

using apertures = std::set<std::pair<picoseconds, hold>>;

/// The pulses that come in every pixel there, without their jitter.
std::vector<io::logic_lane> pulse_lanes(const timing_parameters& timing, picoseconds from) {
    const auto pattern = detail::line_sequencer(timing).next_line().pattern;
    const auto first_pixel = static_cast<std::size_t>(from % pattern->duration() / pattern->period);
    const picoseconds length = glimpse_pixels * pattern->period;

    std::vector<io::logic_lane> lanes;
    for (std::size_t i = 0; i < pattern->pulses.size(); ++i) {
        detail::pulse_shape shape = pattern->pulses[i];
        const window pixels = timing.pulses[i].pixels.value_or(window{0, pattern->pixels});
        shape.from = pixels.from;
        shape.to = pixels.to;
        if (shape.width == 0 || !shape.covers(first_pixel)) continue;

        io::logic_lane lane{io::upper_case(shape.name), {{0, shape.active_high ? 0.0 : 1.0}}};
        for (picoseconds start = -2 * pattern->period; start < length; start += pattern->period) {
            for (unsigned edge = 0; edge < 2 * shape.per_pixel; ++edge) {
                const bool trailing = edge % 2 != 0;
                const picoseconds time = start + shape.edge(edge / 2, trailing, pattern->period);
                if (time < 0) lane.levels.clear();
                if (time < length)
                    lane.levels.push_back({to_nanoseconds(time), trailing == shape.active_high ? 0.0 : 1.0});
            }
        }
        lanes.push_back(std::move(lane));
    }
    return lanes;
}

void add_input(io::line_plot& plot, std::string_view name, const detail::sampled_input& input, const apertures& taken,
               picoseconds from, picoseconds period) {
    constexpr io::plot_colour by_channel[] = {io::plot_colour::red, io::plot_colour::green, io::plot_colour::blue};
    io::plot_series& video = plot.series.emplace_back(io::plot_series{std::string(name), {}});
    video.colour = by_channel[(plot.series.size() - 1) % std::size(by_channel)];
    for (picoseconds point = 0; point <= glimpse_pixels * points_per_pixel; ++point) {
        const picoseconds time = point * period / points_per_pixel;
        video.points.push_back({to_nanoseconds(time), input.source_v(from + time)});
    }
    for (const auto& [time, which] : taken) {
        const bool is_reference = which == hold::reference;
        plot.markers.push_back({to_nanoseconds(time - from), input.source_v(time),
                                is_reference ? "reference" : "signal",
                                is_reference ? io::plot_colour::purple : io::plot_colour::grey});
    }
}

} // namespace

video_glimpse::video_glimpse(const sc_core::sc_module_name& name, const board::imager_board& source)
    : sc_module(name), source_(source) {
    SC_THREAD(watch);
}

/// Returns when the first of the pixels begins. They lie within one line, since line mode holds no more video.
picoseconds video_glimpse::wait_for_pixels() {
    const picoseconds period = source_.timing().pixel_period();
    for (;;) {
        wait(source_.timing().line_started());
        const picoseconds now = detail::time_now();
        const picoseconds middle = source_.schedule().middle_of_picture().value_or(never);
        const picoseconds latest = now + source_.line_period() - (glimpse_pixels + 2) * period;
        if (middle >= now + source_.line_period() || latest < now) continue;
        const picoseconds from = std::min(now + std::max<picoseconds>(middle - now, 0) / period * period, latest);
        wait(detail::kernel_time(from - now));
        return from;
    }
}

void video_glimpse::watch() {
    const picoseconds from = wait_for_pixels();
    const picoseconds period = source_.timing().pixel_period();
    const picoseconds to = from + glimpse_pixels * period;
    detail::chip_wiring& chip = detail::chip_wiring::of(source_.afe());
    const std::vector<detail::sampled_input>& inputs = chip.logic().analog_inputs();

    std::vector<apertures> taken(inputs.size());
    for (picoseconds look = 0; look < (glimpse_pixels + 1) * looks_per_pixel; ++look) {
        wait(detail::kernel_time(period / looks_per_pixel));
        chip.logic_now();
        for (std::size_t i = 0; i < inputs.size(); ++i)
            for (const hold which : {hold::reference, hold::signal})
                if (const picoseconds time = inputs[i].last_aperture(which); time >= from && time < to)
                    taken[i].emplace(time, which);
    }

    const picoseconds line = (from - source_.schedule().start_of_picture().value_or(0)) / source_.line_period();
    const picoseconds pixel = from % source_.line_period() / period;
    io::line_plot plot{fmt::format("Line {}, pixels {} to {}", line, pixel, pixel + glimpse_pixels - 1),
                       {"Time (ns)", 0.0, to_nanoseconds(to - from)},
                       {"Video at the chip (V)"}};
    plot.width = 1100;
    const bool none_sampled = std::all_of(taken.begin(), taken.end(), std::mem_fn(&apertures::empty));
    for (const detail::pin& each : chip.logic().description().pins) {
        if (each.kind != detail::pin_kind::analog_in || (none_sampled ? each.index != 0 : taken[each.index].empty()))
            continue;
        add_input(plot, each.name, inputs[each.index], taken[each.index], from, period);
    }
    if (plot.series.size() == 1) plot.series[0].colour = io::plot_colour::blue;
    plot.lanes = pulse_lanes(source_.timing().parameters(), from);
    plot_ = std::move(plot);
}

} // namespace afesim::probe
