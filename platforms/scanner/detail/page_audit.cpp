#include "platforms/scanner/detail/page_audit.hpp"

#include "platforms/imager/detail/rules/picture_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/report/html.hpp"
#include "platforms/scanner/detail/mechanism.hpp"

#include <afesim/afe/detail/colour_path.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace afesim::board {
namespace {

/// Of a line's light, what may come from another row or in another colour before that is an error. Pulses are never
/// quite together.
double stray_share(const scanner_plan& planned) {
    constexpr double most_pixels = 2, most_share = 0.005;
    return std::min(most_share, most_pixels / static_cast<double>(planned.timing.line_pixels));
}

std::string percent_text(double share) { return fmt::format("{:.{}g} %", 100 * share, share < 0.1 ? 2 : 3); }

picoseconds all_light(const detail::exposure_record& exposure) {
    return std::accumulate(exposure.lit.begin(), exposure.lit.end(), picoseconds{0});
}

std::string light_hints(const picture_audit& picture) {
    const auto& lights = picture.tracker().sensor().roles().lights;
    std::string hints = picture.advice().hint(lights[0].name);
    if (lights[1].name == lights[0].name) return hints;
    return hints + picture.advice().hint(lights[1].name) + picture.advice().hint(lights[2].name);
}

} // namespace

void page_audit::begin_page(bool is_lit) {
    rows_taken_ = 0;
    is_lit_ = is_lit;
}

void page_audit::check_line(picture_audit& picture, detail::line_use use, unsigned colour) {
    if (use != detail::line_use::picture) return check_reference(picture, use, colour);
    const bool by_line = plan_.sink.colours == colour_order::by_line;
    const line_origin origin = picture.check_line(by_line && !keeps_channel_ ? std::optional(colour) : std::nullopt);
    if (origin.row != nullptr) {
        if (is_lit_) check_light(picture, origin.row->exposure, colour, "the page");
        if (is_lit_ && by_line && keeps_channel_) check_balance(picture, origin.row->exposure, colour);
        check_place(picture, origin.row->exposure, origin.colour);
    }
    if (!by_line || colour == 2) ++rows_taken_;
}

void page_audit::check_reference(picture_audit& picture, detail::line_use use, unsigned colour) const {
    const detail::loaded_row* origin = picture.find_origin().row;
    if (origin == nullptr) return;
    const detail::exposure_record& exposure = origin->exposure;
    if (use == detail::line_use::white_reference) {
        check_light(picture, exposure, colour, "the white reference");
        if (exposure.position == mechanism::white_strip) return;
        picture.log().report(rules::wrong_row, [&] {
            return fmt::format("The white reference is taken on row {} of the page, and not on the white strip{}{}",
                               exposure.position, picture.advice().hint("STEP"), picture.advice().hint("HOME"));
        });
    } else {
        const double stray = to_seconds(all_light(exposure)) / to_seconds(exposure.length);
        picture.log().weigh(stray, stray_share(plan_), rules::wrong_exposure, [&] {
            return "A line of the dark reference has had light; a line reads what the one before it collected" +
                   light_hints(picture);
        });
    }
}

void page_audit::check_light(picture_audit& picture, const detail::exposure_record& exposure, unsigned colour,
                             std::string_view subject) const {
    const auto& roles = picture.tracker().sensor().roles();
    const picoseconds light = all_light(exposure);
    if (light == 0) {
        return picture.log().report(rules::wrong_exposure, [&] {
            return fmt::format("A line of {} has had no light: {} was not high in the line before the one that reads "
                               "it{}",
                               subject, roles.lights[colour].name, light_hints(picture));
        });
    }
    const bool light_gives_colour = plan_.sink.colours == colour_order::by_line && !picture.tracker().layout().is_ccd;
    const double stray = to_seconds(light - exposure.lit[colour]) / to_seconds(light);
    if (!light_gives_colour) return;
    picture.log().weigh(stray, stray_share(plan_), rules::wrong_exposure, [&] {
        return fmt::format("A {} line of {} has had {} of its light in other colours: only {} must be high from "
                           "one rise of {} to the next, and VD must mark the line that reads red{}{}{}",
                           detail::colour_names[colour], subject, percent_text(stray), roles.lights[colour].name,
                           roles.readout.name, light_hints(picture), picture.advice().hint(roles.readout.name),
                           picture.advice().hint("VD"));
    });
}

/// Colours that share a gain share its range, so the shading of one with little light magnifies its rounding.
void page_audit::check_balance(picture_audit& picture, const detail::exposure_record& exposure, unsigned colour) {
    light_by_colour_[colour] = all_light(exposure);
    const auto [least, most] = std::minmax_element(light_by_colour_.begin(), light_by_colour_.end());
    if (colour != 2 || *least == 0) return;
    const double step = std::ldexp(to_seconds(*most) / to_seconds(*least), -static_cast<int>(plan_.sink.code_bits));
    picture.log().weigh(step, [&, least = least, most = most] {
        const auto& lights = picture.tracker().sensor().roles().lights;
        const auto name_of = [&](const auto& light) {
            return lights[static_cast<std::size_t>(light - light_by_colour_.begin())].name;
        };
        return fmt::format("{} is high for {} and {} for {}, but all colours share one gain, so the weakest has few "
                           "codes from black to white",
                           name_of(least), detail::time_text(*least), name_of(most), detail::time_text(*most));
    });
}

void page_audit::check_place(picture_audit& picture, const detail::exposure_record& exposure, unsigned input) const {
    const pulse_advice& advice = picture.advice();
    const std::string_view readout = picture.tracker().sensor().roles().readout.name;
    const auto due = static_cast<std::int64_t>(rows_taken_ + plan_.grey_row_lag);
    const auto report = [&](const auto& describe) { picture.log().report(rules::wrong_row, describe); };
    if (exposure.position != due) {
        return report([&] {
            return fmt::format("The carriage is at row {} of the page, where it should be at row {}: STEP must rise "
                               "once a row, with {}, and HOME between pages{}{}{}",
                               exposure.position, due, readout, advice.hint("STEP"), advice.hint("HOME"),
                               advice.hint(readout));
        });
    }
    picture.log().weigh(exposure.share_elsewhere, stray_share(plan_), rules::wrong_row, [&] {
        return fmt::format("The carriage moves during an exposure, so {} of a row is its neighbour's: STEP must rise "
                           "with {}{}{}",
                           percent_text(exposure.share_elsewhere), readout, advice.hint("STEP"), advice.hint(readout));
    });

    const std::size_t spacing = plan_.sensor_row_spacing();
    if (plan_.sink.colours == colour_order::grey && input < detail::colour_count &&
        input * spacing != plan_.grey_row_lag) {
        report([&] {
            return fmt::format("The chip reads the sensor's {} row, which lies {} behind the first, but "
                               "sink.grey_row and sink.row_spacing allow for {}",
                               detail::colour_names[input], io::counted(input * spacing, "row"), plan_.grey_row_lag);
        });
    } else if (plan_.sink.colours != colour_order::grey && spacing != plan_.sink.row_spacing) {
        report([&] {
            return fmt::format("A row's three colours come from different rows of the page: sink.row_spacing is {}, "
                               "but the sensor's rows lie {} apart",
                               plan_.sink.row_spacing, spacing);
        });
    }
}

} // namespace afesim::board
