#include "platforms/command/characterize/subject.hpp"

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

#include <algorithm>

namespace afesim::characterize {
namespace {

constexpr std::size_t narrowest_line = 64;

/// A file that places its pulses by number may not fit the window, and is then measured at its own size.
std::shared_ptr<const board::plan> lab_plan(board::design_data source, bool is_camera) {
    const auto apply = [&](std::initializer_list<const char*> assignments) {
        for (const char* each : assignments) source.config.set(each, "characterize");
    };
    if (!is_camera) apply({"lamp.fall_off=0", "lamp.cold_share=1", "page.rows=64"});
    const board::design_data own_size = source;
    if (is_camera)
        apply({"sensor.width=256", "sensor.height=256"});
    else
        apply({"sensor.width=512"});
    try {
        return run::read_plan(source);
    } catch (const io::input_error&) {
        return run::read_plan(own_size);
    }
}

/// `seen` is the colour whose efficiency the measured pixels have; `filtered` says whether flat:1 refers to the best.
void set_light(subject& lab, const photosite_parameters& pixel, std::size_t seen, bool filtered) {
    const double efficiencies[] = {pixel.red_efficiency, pixel.green_efficiency, pixel.blue_efficiency};
    const double best = filtered ? *std::max_element(efficiencies, efficiencies + 3) : pixel.green_efficiency;
    if (efficiencies[seen] <= 0 || pixel.white_photons_per_s <= 0 || lab.exposure <= 0)
        throw io::input_error("photon transfer needs light: the exposure, the white level and the plane's quantum "
                              "efficiency must be above 0");
    lab.unit_photons = pixel.full_well_e / best;
    lab.filling_level = best / efficiencies[seen];
}

void describe_camera(subject& lab, const board::camera_plan& design, const board::plan& whole) {
    static_cast<latch_parameters&>(lab.line) = design.sink;
    lab.line.bytes = design.sink.bytes;
    lab.line.colours = colour_order::grey;
    lab.line.first_pixel = design.sink.first_column;
    lab.line.width = design.sink.width;
    lab.first_black_pixel = design.pixels.at("black");
    lab.video = {design.sensor.output.dc_v, true};
    lab.has_colours = design.picture.filter != colour_filter::monochrome;
    lab.is_camera = true;
    lab.exposure = design.timing.exposure;
    // Black gets as many lines to settle in as it would in the whole frames.
    lab.warm_up_frames = std::min<std::size_t>(100, whole.timing.frame_lines / design.timing.frame_lines + 1);
    set_light(lab, design.sensor.pixel, lab.has_colours ? lab.plane : 1, lab.has_colours);
    const int binned = design.sensor.binning * design.sensor.binning;
    lab.unit_photons *= binned;
    lab.filling_level *= std::min(1.0, design.sensor.summing_well / binned);
}

void describe_scanner(subject& lab, const board::scanner_plan& design) {
    const auto* ccd = std::get_if<linear_ccd_parameters>(&design.sensor);
    lab.line = design.sink;
    lab.scene.fill = design.white_fill; // Or the white strip, between the pages, could overdrive the chip.
    lab.first_black_pixel = design.timing.line_pixels;
    lab.video = {ccd != nullptr ? ccd->output.dc_v : std::get<contact_sensor_parameters>(design.sensor).reference_v,
                 ccd != nullptr};
    lab.has_colours = design.sink.channels() == 3;
    lab.exposure = from_seconds(static_cast<double>(design.timing.line_pixels) / design.timing.pixel_clock_hz);
    const bool filtered = ccd == nullptr || ccd->trilinear;
    const std::size_t grey_row = design.grey_row_lag / std::max<std::size_t>(1, design.sink.row_spacing);
    set_light(lab, design.common().pixel, !filtered ? 1 : lab.has_colours ? lab.plane : grey_row, filtered);
}

} // namespace

subject::subject(const board::design_data& source, std::size_t colour_plane) : plane(colour_plane) {
    const auto whole = run::read_plan(source);
    const io::settings& given = whole->source.config;
    config_text = given.resolved_text();
    plan = lab_plan(source, whole->kind == board::imager_kind::camera);
    if (const auto* design = dynamic_cast<const board::camera_plan*>(plan.get()))
        describe_camera(*this, *design, *whole);
    else
        describe_scanner(*this, dynamic_cast<const board::scanner_plan&>(*plan));
    if (line.width < narrowest_line) given.reject("sensor.width", "must be at least 64 to be characterized");
}

} // namespace afesim::characterize
