#include "platforms/scanner/detail/scanner_plan.hpp"

#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/errors.hpp"

#include <afesim/sensor/detail/contact_sensor_logic.hpp>
#include <afesim/sensor/detail/linear_ccd_logic.hpp>
#include <afesim/sensor/scene.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace afesim::board {
namespace {

using detail::unit;

enum class sensor_type { trilinear, monochrome, contact };
enum class sensor_row { red, green, blue };

/// As many rows as PNG readers take by default.
constexpr int max_page_rows = 1'000'000;
constexpr double max_line_pixels = 500'000;

std::size_t size_of(int count) { return static_cast<std::size_t>(count); }

/// The key lamp.fill stands in for the photons.
detail::parameter_list without_photons(detail::parameter_list list) {
    list.erase(std::find_if(list.begin(), list.end(), [](const auto& each) { return each.key == "white_photons"; }));
    return list;
}

} // namespace

scanner_plan::scanner_plan(io::settings& config) : plan(config, imager_kind::scanner, rules::of_scanners) {
    if (driver().channels != 3) config.reject("chip", "a scanner needs a front end with three channels");
    read_sensor(config);
    config.read("sink", {detail::one_of("colours", sink.colours, {"grey", "by_pixel", "by_line"},
                                        "How the colours take turns; the driver sets the chip to match")});
    lay_out(config);
    read_pulses(config, sensor_pins(), pixels, {{"end", sink.lines_per_row()}});
    // The generator's frame is one row of the scan, and runs from the start.
    timing.wait_for_start = false;
    read_lamp(config);
    read_sink(config);
    read_calibration(config);
    config.read("page", {{"rows", &built_in_rows_, unit::none, 0, max_page_rows,
                          "Length of a built-in scene; 0 makes the chart 4:3 and an even page 128 rows"}});
}

void scanner_plan::read_sensor(io::settings& config) {
    sensor_type type = sensor_type::trilinear;
    config.read("sensor", {detail::one_of("type", type, {"trilinear", "monochrome", "contact"},
                                          "A linear CCD of three rows or of one, or a contact image sensor")});
    if (type == sensor_type::contact) {
        auto& contact = sensor.emplace<contact_sensor_parameters>();
        config.read("sensor", without_photons(detail::list_contact_sensor_parameters(contact)));
    } else {
        auto& ccd = sensor.emplace<linear_ccd_parameters>();
        ccd.trilinear = type == sensor_type::trilinear;
        config.read("sensor", without_photons(detail::list_linear_ccd_parameters(ccd)));
    }
    static_cast<die&>(common()) = specimen;
    config.read("video", detail::list_video_path_parameters(common().video));
}

void scanner_plan::lay_out(io::settings& config) {
    const auto* ccd = std::get_if<linear_ccd_parameters>(&sensor);
    int blank_pixels = ccd != nullptr ? 64 : 0;
    int trailing_pixels = 16;
    timing.pixel_clock_hz = 2e6;
    timing.exposure = 0;
    config.read("timing", clock_parameters(timing));
    config.read("timing",
                {{"blank_pixels", &blank_pixels, unit::none, 0, 65536, "Pixel periods before a line is shifted out"},
                 {"trailing_pixels", &trailing_pixels, unit::none, 0, 65536, "Pixel periods after its last pixel"}});

    // A contact sensor has no shielded pixels; its dummy ones show its black level.
    pixels["read"] = size_of(blank_pixels);
    pixels["dummy"] = pixels["read"] + (ccd != nullptr ? 0 : size_of(std::get<1>(sensor).reference_clocks));
    pixels["black"] = pixels["dummy"] + (ccd != nullptr ? size_of(ccd->dummy_pixels) : 0);
    pixels["active"] = pixels["black"] + size_of(ccd != nullptr ? ccd->black_pixels : common().dummy_pixels);
    pixels["active_end"] = pixels["active"] + size_of(common().width);
    shortest_line_ = pixels["active_end"] + size_of(trailing_pixels);

    const double exposure_pixels = std::round(to_seconds(timing.exposure) * timing.pixel_clock_hz);
    if (exposure_pixels > max_line_pixels)
        config.reject("timing.exposure", fmt::format("makes a line of over {} pixel periods", max_line_pixels));
    pixels["end"] = std::max(shortest_line_, static_cast<std::size_t>(exposure_pixels));
}

/// The lamp is chosen to suit the line, so that any width and any clock give a usable signal.
void scanner_plan::read_lamp(io::settings& config) {
    line_sensor_parameters& values = common();
    const double shortest_line_s = static_cast<double>(shortest_line_) / timing.pixel_clock_hz;
    values.lamp.warm_up = from_seconds(2 * shortest_line_s);
    config.read("lamp", detail::list_lamp_parameters(values.lamp));
    config.read("lamp", {{"fill", &white_fill, unit::share, 1e-3, 10,
                          "Share of the full well that white gives in the best-lit colour, in the shortest line"}});
    config.read("light", {{"level", &light_level, unit::none, 0, 1e4, "Scales the lamp's light"}});

    photosite_parameters& pixel = values.pixel;
    const auto* ccd = std::get_if<linear_ccd_parameters>(&sensor);
    const double efficiency = ccd != nullptr && !ccd->trilinear
                                  ? pixel.green_efficiency
                                  : std::max({pixel.red_efficiency, pixel.green_efficiency, pixel.blue_efficiency});
    pixel.white_photons_per_s = efficiency > 0 ? white_fill * pixel.full_well_e / efficiency / shortest_line_s : 0;
    if (pixel.white_photons_per_s > 1e12) config.reject("lamp.fill", "needs over 1e12 photons a second on a pixel");
    white_fill *= static_cast<double>(pixels.at("end")) / static_cast<double>(shortest_line_);
}

void scanner_plan::read_sink(io::settings& config) {
    read_latch(config, sink);
    sink.code_bits = afe.description->adc_bits;
    sink.width = size_of(common().width);
    sink.first_pixel = pixels.at("active");
    sink.first_black_pixel = read_place(config, "sink.black_from", pixels, "black", "First pixel that measures black");
    const std::size_t black_end = read_place(config, "sink.black_to", pixels, "active", "First pixel after those");
    sink.black_pixels = black_end - std::min(black_end, sink.first_black_pixel);

    auto row_spacing = static_cast<int>(sensor_row_spacing());
    sensor_row grey_row = sensor_row::red;
    config.read("sink", {detail::one_of("bytes", sink.bytes, {"whole_words", "high_first", "low_first"},
                                        "How a code crosses the bus"),
                         {"row_spacing", &row_spacing, unit::none, 0, 256,
                          "Rows by which each colour is held back for the next; by default the sensor's"},
                         detail::one_of("grey_row", grey_row, {"red", "green", "blue"},
                                        "The row of a trilinear sensor that a grey scan reads")});
    sink.row_spacing = size_of(row_spacing);
    if (sink.colours == colour_order::grey) grey_colour = static_cast<std::size_t>(grey_row);
    grey_row_lag = grey_colour * sink.row_spacing;
}

void scanner_plan::read_calibration(io::settings& config) {
    for (const calibration_key& each : calibration_keys) {
        bool wanted = true;
        config.read("calibration", {detail::flag(each.key, wanted, each.meaning)});
        if (wanted) calibration_steps |= each.step;
    }
    config.read("calibration",
                {{"reference_rows", &reference_rows, unit::none, 1, 4096, "Rows averaged for each shading reference"}});
}

readout scanner_plan::layout() const {
    const auto* ccd = std::get_if<linear_ccd_parameters>(&sensor);
    readout made;
    made.is_ccd = ccd != nullptr;
    if (made.is_ccd)
        made.set_output(ccd->output, ccd->pixel);
    else
        made.bandwidth_hz = std::get<contact_sensor_parameters>(sensor).bandwidth_hz;
    made.video = common().video;
    made.first_shifted = pixels.at("read");
    made.lit = made.active = {pixels.at("active"), pixels.at("active_end")};
    made.active_lines = {0, sink.lines_per_row()};
    made.latch = static_cast<const latch_parameters&>(sink);
    made.bytes = sink.bytes;
    made.colours = sink.colours;
    return made;
}

const line_sensor_parameters& scanner_plan::common() const {
    return std::visit([](const auto& values) -> const line_sensor_parameters& { return values; }, sensor);
}

line_sensor_parameters& scanner_plan::common() {
    return std::visit([](auto& values) -> line_sensor_parameters& { return values; }, sensor);
}

detail::table<detail::pin> scanner_plan::sensor_pins() const {
    const auto* ccd = std::get_if<linear_ccd_parameters>(&sensor);
    return ccd != nullptr ? detail::linear_ccd_logic::pins_of(ccd->trilinear)
                          : detail::contact_sensor_logic::all_pins();
}

std::size_t scanner_plan::sensor_row_spacing() const {
    const auto* ccd = std::get_if<linear_ccd_parameters>(&sensor);
    return ccd != nullptr && ccd->trilinear ? size_of(ccd->row_spacing) : 0;
}

afe_setup scanner_plan::setup() const {
    const auto* contact = std::get_if<contact_sensor_parameters>(&sensor);
    const double adc_clock_hz = timing.pixel_clock_hz * static_cast<double>(sink.codes_per_pixel());
    return {static_cast<std::uint32_t>(std::lround(adc_clock_hz)), contact != nullptr ? AFE_SENSOR_CIS : AFE_SENSOR_CCD,
            sink.colours == colour_order::grey      ? AFE_ONE_CHANNEL
            : sink.colours == colour_order::by_line ? AFE_COLOUR_BY_LINE
                                                    : AFE_COLOUR_BY_PIXEL,
            contact != nullptr ? static_cast<std::uint32_t>(std::lround(1e3 * contact->reference_v)) : 0};
}

std::size_t scanner_plan::rows_for(const scene_source& scene) const {
    const std::size_t width = sink.width;
    if (scene.type != scene_source::kind::picture) {
        if (built_in_rows_ != 0) return size_of(built_in_rows_);
        return scene.type == scene_source::kind::flat ? 128 : width * 3 / 4;
    }
    const scene_rows& picture = scene.picture;
    const std::size_t rows = std::max<std::size_t>(1, (picture.height * width + picture.width / 2) / picture.width);
    if (rows > max_page_rows)
        throw io::input_error(
            fmt::format("--scene: {} x {} pixels, at sensor.width = {}, make a page of {} rows; the most is {}",
                        picture.width, picture.height, width, rows, max_page_rows));
    return rows;
}

page scanner_plan::page_for(const std::shared_ptr<const scene_source>& scene) const {
    const std::size_t rows = rows_for(*scene);
    if (scene->type == scene_source::kind::picture) return {scene->picture, rows};
    if (scene->type == scene_source::kind::flat)
        return {rows_of(std::make_shared<light_image>(1, 1, 3, static_cast<float>(scene->fill / white_fill))), rows};
    // A chart for a large page is drawn smaller and enlarged a row at a time, so that its memory is bounded.
    constexpr std::size_t longest_side = 2048;
    const std::size_t reduction = (std::max(sink.width, rows) + longest_side - 1) / longest_side;
    const auto reduced = [reduction](std::size_t size) { return (size + reduction - 1) / reduction; };
    return {rows_of(std::make_shared<light_image>(test_chart(reduced(sink.width), reduced(rows)))), rows};
}

} // namespace afesim::board
