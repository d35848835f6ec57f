#include "platforms/command/characterize/comparison.hpp"

#include "platforms/command/characterize/datasheet.hpp"
#include "platforms/command/characterize/subject.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::characterize {
namespace {

class figure_list {
public:
    explicit figure_list(const detail::chip_description& chip) : chip_(chip) {}

    bool is_published(const std::string& key) const { return find_figure(chip_, key) != nullptr; }
    bool is_in(const std::string& key, std::string_view unit) const {
        return is_published(key) && find_figure(chip_, key)->unit == unit;
    }

    void add(const std::string& key, const std::string& label, double value, const std::string& unit) {
        compared_figure& row = rows.emplace_back(compared_figure{key, label, value, unit});
        const detail::published_figure* published = find_figure(chip_, key);
        if (published == nullptr) return;
        row.min = published->min;
        row.typ = published->typ;
        row.max = published->max;
        if (!std::isnan(row.min) || !std::isnan(row.max))
            row.within = std::isfinite(value) && !(value < row.min) && !(value > row.max);
    }

    /// An error of either sign shows as its peak. A datasheet may give each sign a limit of its own.
    void add_peak(const std::string& key, const std::string& label, const std::vector<double>& errors_lsb) {
        if (errors_lsb.empty()) return add(key, label, unmeasured, "LSB");
        const auto [low, high] = std::minmax_element(errors_lsb.begin(), errors_lsb.end());
        add(key, label, std::max(-*low, *high), "LSB");
        if (compared_figure& row = rows.back(); row.min < 0) row.within = *low >= row.min && !(*high > row.max);
    }

    std::vector<compared_figure> rows;

private:
    const detail::chip_description& chip_;
};

void add_gains(figure_list& list, const subject& lab, const chip_figures& found) {
    const auto decibels = [](double ratio) { return 20 * std::log10(ratio); };
    const auto is_end = [&](const gain_point& point) {
        return &point == &found.gains.front() || &point == &found.gains.back();
    };
    for (const gain_point& point : found.gains) {
        const std::string key = fmt::format("gain@{}", point.code);
        const double ratio = point.lsb_per_v / nominal_lsb_per_v(lab.chip());
        const bool linear = list.is_in(key, "V/V");
        if (is_end(point) || list.is_published(key))
            list.add(key, fmt::format("Gain at code {}", point.code), linear ? ratio : decibels(ratio),
                     linear ? "V/V" : "dB");
    }
    list.add("gain_range", "Gain range", decibels(found.gains.back().lsb_per_v / found.gains.front().lsb_per_v), "dB");
    for (const gain_point& point : found.gains) {
        const std::string key = fmt::format("input_noise@{}", point.code);
        if (is_end(point) || list.is_published(key))
            list.add(key, fmt::format("Noise at code {}, referred to the input", point.code), 1e3 * point.input_noise_v,
                     "mV");
    }
}

} // namespace

std::vector<compared_figure> compare_with_datasheet(const subject& lab, const chip_figures& found) {
    figure_list list(lab.chip());
    add_gains(list, lab, found);
    list.add_peak("dnl", "DNL, peak", found.linearity.dnl_lsb);
    list.add_peak("inl", "INL, peak", found.linearity.inl_lsb);
    list.add("snr", "SNR", found.snr_db, "dB");
    list.add("sinad", "SINAD", found.sinad_db, "dB");
    if (lab.line.colours == colour_order::by_pixel && list.is_published("colour_latency"))
        list.add("colour_latency", "Latency from the sample", found.latency_pixels, "pixels");
    else
        list.add("latency", "Latency from the sample", found.latency_clocks, "clocks");
    list.add("clamp_settling", "Clamp settling", found.clamp.lines, "lines");
    if (list.is_published("black_settling"))
        list.add("black_settling", "Clamp settling, under its pulse", found.clamp.pulse_pixels, "pixels");
    return list.rows;
}

} // namespace afesim::characterize
