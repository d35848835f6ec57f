#include "platforms/imager/detail/plan/pulse_settings.hpp"

#include "platforms/io/config/suggest.hpp"

#include <afesim/core/detail/pin.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace afesim::board {
namespace {

using detail::unit;

enum class level { low, high };
enum class activity { inactive, active };

pixel_phase phase_of(io::time_or_share given) {
    return given.is_share ? pixel_phase{given.value, 0} : pixel_phase{0, from_seconds(given.value)};
}

std::optional<window> read_window(io::settings& config, const std::string& from, const std::string& to,
                                  const landmarks& known, std::string_view counted) {
    if (!config.has(from) && !config.has(to)) return std::nullopt;
    return window{read_place(config, from, known, "0", fmt::format("First {} of the window", counted)),
                  read_place(config, to, known, "end", fmt::format("First {} after the window", counted))};
}

/// A start wraps round within its pixel, but a skew carries the whole pulse into the pixel before or after.
void read_skew(io::settings& config, const std::string& table, picoseconds period, std::size_t line_pixels,
               pulse& made) {
    picoseconds skew = 0;
    config.read(table, {{"skew", &skew, unit::second, -1e-6, 1e-6, "Moves both edges, as the pulse's track does"}});
    if (std::abs(skew) >= period)
        config.reject(table + ".skew", "must be under the pixel period of " + detail::time_text(period));
    const picoseconds start = made.start.time + std::llround(made.start.share * static_cast<double>(period));
    const picoseconds moved = (start % period + period) % period + skew;
    made.start.time = made.start.time + skew;
    if ((moved >= 0 && moved < period) || !made.pixels) return;

    window& pixels = *made.pixels;
    if (pixels.from == pixels.to || (pixels.from == 0 && pixels.to == line_pixels)) return;
    const bool leaves_line = moved < 0 ? pixels.from == 0 : pixels.to == line_pixels;
    if (leaves_line && (made.name == "hd" || made.name == "sub" || (made.lines && !made.active_outside_lines)))
        config.reject(table + ".skew", "carries the pulse out of its line; move its window by a pixel first");
    const std::size_t step = moved < 0 ? line_pixels - 1 : 1;
    pixels = {(pixels.from + step) % line_pixels, (pixels.to + step - 1) % line_pixels + 1};
}

pulse read_pulse(io::settings& config, const std::string& name, picoseconds period, const landmarks& pixels,
                 const landmarks& lines) {
    const std::string table = "timing." + name;
    level active = level::high;
    config.read(table, {detail::one_of("active", active, {"low", "high"}, "The pulse's level while it is on")});
    io::time_or_share start;
    config.read_phase(table + ".start", start, "The leading edge, within the pixel");
    pulse made{name, active == level::high, phase_of(start), {}, 1, {}, {}};

    if (config.has(table + ".width")) {
        io::time_or_share width;
        int per_pixel = 1;
        config.read_phase(table + ".width", width, "From the leading edge to the trailing one");
        config.read(table, {{"per_pixel", &per_pixel, unit::none, 1, 4, "Pulses in each pixel period"}});
        // Two picoseconds leave room for the rounding of each edge.
        if (width.within(period) < 2 || width.within(period) > period / per_pixel - 2)
            config.reject(table + ".width",
                          "must be over 0 and under the pulse's period of " + detail::time_text(period / per_pixel));
        made.width = phase_of(width);
        made.per_pixel = static_cast<unsigned>(per_pixel);
    }
    made.pixels = read_window(config, table + ".from", table + ".to", pixels, "pixel");
    made.lines = read_window(config, table + ".from_line", table + ".to_line", lines, "line");
    if (made.lines) {
        activity outside = activity::inactive;
        config.read(table,
                    {detail::one_of("other_lines", outside, {"inactive", "active"}, "The pulse outside its lines")});
        made.active_outside_lines = outside == activity::active;
    }
    read_skew(config, table, period, pixels.at("end"), made);
    made.active_at_rest = made.active_outside_lines;
    if (config.has(table + ".at_rest")) {
        activity resting = activity::inactive;
        config.read(table,
                    {detail::one_of("at_rest", resting, {"inactive", "active"}, "The pulse while the clocks rest")});
        made.active_at_rest = resting == activity::active;
    }
    return made;
}

} // namespace

std::size_t read_place(io::settings& config, const std::string& key, const landmarks& known, std::string fallback,
                       std::string_view meaning) {
    config.read_text(key, fallback, meaning);
    std::string text = std::move(fallback);
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());

    std::optional<std::int64_t> place = io::parse_integer(text);
    if (!place) {
        const std::size_t sign = std::min(text.find_first_of("+-"), text.size());
        const auto landmark = known.find(std::string_view(text).substr(0, sign));
        const auto offset = sign == text.size() ? 0 : io::parse_integer(text.substr(sign));
        if (landmark == known.end() || !offset || *offset > 1'000'000'000) {
            std::vector<std::string> names;
            names.reserve(known.size());
            for (const auto& each : known) names.push_back(each.first);
            config.reject(key,
                          fmt::format("must be a whole number, or one of {} with an offset such as +4{}",
                                      fmt::join(names, ", "),
                                      landmark == known.end() ? io::did_you_mean(text.substr(0, sign), names) : ""));
        }
        place = static_cast<std::int64_t>(landmark->second) + *offset;
    }
    const std::size_t end = known.at("end");
    if (*place < 0 || *place > static_cast<std::int64_t>(end))
        config.reject(key, fmt::format("comes to {}, outside 0 to {}", *place, end));
    return static_cast<std::size_t>(*place);
}

detail::parameter_list clock_parameters(timing_parameters& timing) {
    return {{"pixel_clock", &timing.pixel_clock_hz, unit::hertz, 1e4, 2e8, "Pixels a second"},
            {"exposure", &timing.exposure, unit::second, 0, to_seconds(longest_exposure),
             "From the shutter to the read-out; a scanner's least line time"},
            {"jitter", &timing.jitter, unit::second, 0, 1e-7, "Rms error of every edge"}};
}

timing_parameters read_timing(io::settings& config, timing_parameters defaults,
                              const std::vector<std::string>& pulse_names, const landmarks& pixels,
                              const landmarks& lines) {
    timing_parameters timing = std::move(defaults);
    config.read("timing", clock_parameters(timing));
    timing.line_pixels = pixels.at("end");
    timing.frame_lines = lines.at("end");
    for (const std::string& name : pulse_names) {
        if (config.has("timing." + name))
            timing.pulses.push_back(read_pulse(config, name, from_seconds(1 / timing.pixel_clock_hz), pixels, lines));
    }
    return timing;
}

} // namespace afesim::board
