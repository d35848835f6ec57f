#include "platforms/command/characterize/plots.hpp"

#include "platforms/command/characterize/datasheet.hpp"
#include "platforms/command/characterize/subject.hpp"
#include "platforms/io/report/plot.hpp"

#include <algorithm>

namespace afesim::characterize {
namespace {

using io::drawn_as;

template <class Item, class Place>
io::plot_series series_of(const std::string& name, const std::vector<Item>& items, drawn_as style, const Place& place) {
    io::plot_series series{name, std::vector<io::plot_point>(items.size()), style};
    std::transform(items.begin(), items.end(), series.points.begin(), place);
    return series;
}

/// Keeps both extremes of each group of values, so that a long curve stays small and loses no peak.
io::plot_series envelope(const std::vector<double>& values, double first_x, double step_x = 1) {
    const std::size_t group = (values.size() + 511) / 512;
    io::plot_series series;
    for (std::size_t first = 0; first < values.size(); first += group) {
        const auto [low, high] =
            std::minmax_element(values.data() + first, values.data() + std::min(values.size(), first + group));
        for (const double* value : {std::min(low, high), std::max(low, high)})
            series.points.push_back({first_x + step_x * static_cast<double>(value - values.data()), *value});
    }
    return series;
}

} // namespace

io::html transfer_plots(const photon_transfer& found) {
    using point = const transfer_point&;
    const auto measured = [&](const auto& place) { return series_of("Measured", found.points, drawn_as::dots, place); };
    const auto fitted = [](double x, double slope) {
        return io::plot_series{"Fit", {{0, 0}, {x, x * slope}}, drawn_as::dashed_line};
    };
    const transfer_point& full = found.points[found.saturation];
    const io::plot_axis photons{"Light (photons a pixel)", 0};

    const io::line_plot response{"Response",
                                 photons,
                                 {"Mean above dark (DN)", 0},
                                 {measured([](point p) {
                                      return io::plot_point{p.photons, p.mean_dn};
                                  }),
                                  fitted(full.photons, found.dn_per_photon)},
                                 {{full.photons, {}, "Saturation"}}};
    const io::line_plot transfer{"Photon transfer",
                                 {"Mean above dark (DN)", 0},
                                 {"Temporal variance above dark (DN²)"},
                                 {measured([](point p) {
                                      return io::plot_point{p.mean_dn, p.variance_dn2};
                                  }),
                                  fitted(full.mean_dn, found.system_gain_dn_per_e)}};
    const auto saturated = found.points.begin() + static_cast<std::ptrdiff_t>(found.saturation) + 1;
    const std::vector<transfer_point> usable(found.points.begin(), saturated);
    const io::line_plot snr{"Signal to noise",
                            {"Light (photons a pixel)", {}, {}, true},
                            {"SNR (dB)"},
                            {series_of("Measured", usable, drawn_as::dots,
                                       [](point p) {
                                           return io::plot_point{p.photons, 20 * std::log10(p.snr)};
                                       }),
                             series_of("A perfect sensor", usable, drawn_as::dashed_line, [](point p) {
                                 return io::plot_point{p.photons, 10 * std::log10(p.photons)};
                             })}};
    const io::line_plot linearity{
        "Linearity", photons, {"Error (%)"}, {series_of("", found.points, drawn_as::line_and_dots, [](point p) {
            return io::plot_point{p.photons, 100 * p.linearity_error};
        })}};
    return io::side_by_side({draw(response), draw(transfer), draw(snr), draw(linearity)});
}

io::html chip_plots(const subject& lab, const chip_figures& found) {
    const double unity = nominal_lsb_per_v(lab.chip());
    const io::plot_axis gain_code{found.gain_field + " (code)"};
    const auto by_gain = [&](const std::string& title, const std::string& label, const auto& value) {
        const auto place = [&](const gain_point& p) { return io::plot_point{static_cast<double>(p.code), value(p)}; };
        return draw(
            io::line_plot{title, gain_code, {label}, {series_of("", found.gains, drawn_as::line_and_dots, place)}});
    };
    const auto by_code = [&](const std::string& name, const std::vector<double>& errors_lsb) {
        return draw(io::line_plot{name,
                                  {"Output code", 0, lab.top_code()},
                                  {name + " (LSB)"},
                                  {envelope(errors_lsb, static_cast<double>(found.linearity.first_code))}});
    };
    io::line_plot clamp{"Black after a step of 1/16 of full scale",
                        {"Time (lines)", 0},
                        {"Error (LSB)"},
                        {envelope(found.clamp.error_lsb, 0, static_cast<double>(lab.line.lines_per_row()))}};
    if (found.clamp.lines > 0) clamp.markers.push_back({found.clamp.lines, {}, "Settled"});
    return io::side_by_side(
        {by_gain("Gain", "Gain (dB)", [&](const gain_point& p) { return 20 * std::log10(p.lsb_per_v / unity); }),
         by_gain("Noise", "Rms, at the input (mV)", [](const gain_point& p) { return 1e3 * p.input_noise_v; }),
         by_code("DNL", found.linearity.dnl_lsb), by_code("INL", found.linearity.inl_lsb), draw(clamp)});
}

} // namespace afesim::characterize
