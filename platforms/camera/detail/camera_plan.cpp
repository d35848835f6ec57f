#include "platforms/camera/detail/camera_plan.hpp"

#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/sensor/detail/area_ccd_logic.hpp>
#include <afesim/sensor/scene.hpp>

#include <algorithm>

namespace afesim::board {

using detail::unit;

camera_plan::camera_plan(io::settings& config) : plan(config, imager_kind::camera, rules::of_cameras) {
    static_cast<die&>(sensor) = specimen;
    config.read("sensor", detail::list_area_ccd_parameters(sensor));
    config.read("video", detail::list_video_path_parameters(sensor.video));
    config.read("light", {{"level", &light_level, unit::none, 0, 1e4, "Scales the scene's light"},
                          {"change_frame", &light_change_frame, unit::none, 0, max_frames,
                           "The first frame under light.change_to; 0 is never"},
                          {"change_to", &changed_light_level, unit::none, 0, 1e4,
                           "Takes the place of light.level from that frame on"}});
    if (std::min(sensor.width, sensor.height) / sensor.binning < 2)
        config.reject("sensor.binning", "must leave at least 2 x 2 pixels");
    lay_out(config);
    read_pulses(config, detail::area_ccd_pins, pixels, lines);
    read_rest(config);
    read_sink(config);
}

void camera_plan::read_rest(io::settings& config) {
    auto wake_lines = static_cast<int>(timing.wake_lines);
    config.read("timing", {{"rest_above", &timing.rest_above, unit::second, 0, to_seconds(longest_exposure),
                            "In a longer exposure than this, the clocks rest between frames"},
                           {"wake_lines", &wake_lines, unit::none, 2, 1e6,
                            "Idle lines from a rest to the read-out, in which the clamps settle"}});
    timing.wake_lines = static_cast<std::size_t>(wake_lines);
}

void camera_plan::lay_out(io::settings& config) {
    int blank_pixels = 162;
    int blank_lines = 2;
    config.read("timing",
                {{"blank_pixels", &blank_pixels, unit::none, 0, 65536, "Pixel periods before a row is shifted out"},
                 {"blank_lines", &blank_lines, unit::none, 1, 65536, "Lines after the sensor's last row"}});
    const auto mark = [](landmarks& marks, std::initializer_list<std::pair<const char*, int>> parts) {
        std::size_t place = 0;
        for (const auto& [name, length_before] : parts) marks[name] = place += static_cast<std::size_t>(length_before);
    };
    mark(pixels, {{"dummy", blank_pixels},
                  {"leading_black", sensor.dummy_pixels},
                  {"lit", sensor.leading_black},
                  {"active", sensor.border},
                  {"active_end", sensor.width / sensor.binning},
                  {"black", sensor.border},
                  {"end", sensor.trailing_black}});
    // Line 0 holds the read-out, so the sensor's first row is on line 1.
    mark(lines, {{"lit", 1 + sensor.top_black},
                 {"active", sensor.border},
                 {"active_end", sensor.height / sensor.binning},
                 {"black", sensor.border},
                 {"end", sensor.bottom_black + blank_lines}});
}

void camera_plan::read_sink(io::settings& config) {
    read_latch(config, sink);
    config.read("sink", {detail::one_of("bytes", sink.bytes, {"whole_words", "high_first", "low_first"},
                                        "How a code crosses the bus")});
    decoding.read(config);
    sink.width = static_cast<std::size_t>(sensor.width / sensor.binning);
    sink.height = static_cast<std::size_t>(sensor.height / sensor.binning);
    sink.first_column = pixels.at("active");
    sink.first_row = lines.at("active");
    sink.first_black_column = read_place(config, "sink.black_from", pixels, "black", "First pixel that measures black");
    const std::size_t black_end = read_place(config, "sink.black_to", pixels, "end", "First pixel after those");
    sink.black_columns = black_end - std::min(black_end, sink.first_black_column);

    int warm_up_frames = 1;
    config.read("timing", {{"warm_up_frames", &warm_up_frames, unit::none, 0, 1000,
                            "Frames before frame 0, in which black settles"}});
    sink.skipped_frames = static_cast<std::size_t>(warm_up_frames);

    const auto balance = [this](double efficiency) {
        return std::clamp(sensor.pixel.green_efficiency / std::max(efficiency, 1e-6), 0.01, 100.0);
    };
    // Binning adds up a mosaic's colours.
    picture.filter = sensor.binning == 1 ? sensor.filter : colour_filter::monochrome;
    picture.gains = {balance(sensor.pixel.red_efficiency), 1, balance(sensor.pixel.blue_efficiency)};
    double white = 1;
    config.read("sink",
                {{"white", &white, unit::share, 0.01, 1, "The code that shows as white, as a share of full scale"},
                 {"red_gain", &picture.gains[0], unit::none, 0.01, 100, "White balance; by default from the sensor"},
                 {"blue_gain", &picture.gains[2], unit::none, 0.01, 100, "White balance; by default from the sensor"}});
    picture.white_level = white * ((1U << afe.description->adc_bits) - 1);
}

readout camera_plan::layout() const {
    readout made;
    made.set_output(sensor.output, sensor.pixel);
    made.video = sensor.video;
    made.first_shifted = pixels.at("dummy");
    made.lit = {pixels.at("lit"), pixels.at("black")};
    made.active = {pixels.at("active"), pixels.at("active_end")};
    made.active_lines = {lines.at("active"), lines.at("active_end")};
    made.latch = static_cast<const latch_parameters&>(sink);
    made.bytes = sink.bytes;
    return made;
}

void camera_plan::prepare(scene_source& scene) const {
    if (scene.type != scene_source::kind::flat) scene.fitted = light_for(scene);
}

std::shared_ptr<const light_image> camera_plan::light_for(const scene_source& scene) const {
    const auto [width, height] = frame_size();
    const bool is_prepared = scene.fitted && scene.fitted->width == width && scene.fitted->height == height;
    return is_prepared ? scene.fitted : std::make_shared<const light_image>(make_light(scene));
}

light_image camera_plan::make_light(const scene_source& scene) const {
    const auto [width, height] = frame_size();
    if (scene.type == scene_source::kind::picture) return fit_scene(scene.picture, width, height);
    if (scene.type == scene_source::kind::chart) return test_chart(width, height);
    return {width, height, 3, static_cast<float>(scene.fill * filling_light())};
}

double camera_plan::filling_light() const {
    const photosite_parameters& pixel = sensor.pixel;
    const double efficiency = sensor.filter == colour_filter::monochrome
                                  ? pixel.green_efficiency
                                  : std::max({pixel.red_efficiency, pixel.green_efficiency, pixel.blue_efficiency});
    const double white_e = pixel.white_photons_per_s * efficiency * to_seconds(timing.exposure);
    return white_e > 0 ? pixel.full_well_e / white_e : 0;
}

afe_setup camera_plan::setup() const {
    return {static_cast<std::uint32_t>(std::lround(timing.pixel_clock_hz)), AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0};
}

} // namespace afesim::board
