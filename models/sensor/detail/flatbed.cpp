#include <afesim/sensor/detail/flatbed.hpp>

#include <afesim/core/detail/vector_math.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace afesim::detail {

parameter_list list_lamp_parameters(lamp_parameters& values) {
    return {
        {"fall_off", &values.fall_off, unit::share, 0, 1, "Share of the centre's light that is missing at both ends"},
        {"cold_share", &values.cold_share, unit::share, 0, 1, "The cold lamp's light, as a share of the warm lamp's"},
        {"warm_up", &values.warm_up, unit::second, 0, 1000, "Time constant of warming; cooling is ten times as slow"},
    };
}

flatbed::flatbed(const line_sensor_parameters& values, std::size_t span)
    : lamp_(values.lamp), width_(static_cast<std::size_t>(values.width)), fitted_(3 * width_), in_view_(span + 2) {
    if (values.ideal) lamp_ = {0, 1, 0};
}

void flatbed::set_page(scene_rows page, std::size_t rows) {
    if (!page.row || page.channels != 3) throw std::invalid_argument("a scanner's page needs three channels");
    const bool is_even = page.width == 1 && page.height == 1;
    fitter_ = scene_fitter(std::move(page), width_, rows);
    page_is_even_ = is_even;
    page_rows_ = static_cast<std::int64_t>(rows);
    for (page_row& row : in_view_) row.number = home_position;
}

void flatbed::set_light_level(double factor) { light_level_ = std::max(0.0, factor); }

std::optional<std::int64_t> flatbed::row_exposed(std::size_t lag) const {
    const std::int64_t row = (stops_.empty() ? position_ : stops_.back().position) - static_cast<std::int64_t>(lag);
    return row >= 0 && row < page_rows_ ? std::optional(row) : std::nullopt;
}

double flatbed::profile(std::size_t column) const {
    const double off_centre = (2 * static_cast<double>(column) + 1) / static_cast<double>(width_) - 1;
    return 1 - lamp_.fall_off * off_centre * off_centre;
}

/// Returns how long the warm lamp would take to give the same light.
double flatbed::warm_for(double elapsed_s) {
    const double tau_s = to_seconds(lamp_.warm_up);
    if (tau_s <= 0) return elapsed_s;
    const double gained = (1 - warmth_) * -std::expm1(-elapsed_s / tau_s);
    warmth_ += gained;
    return elapsed_s - (1 - lamp_.cold_share) * gained * tau_s;
}

void flatbed::expose_until(picoseconds now) {
    const double elapsed_s = to_seconds(now - exposed_until_);
    exposed_until_ = now;
    if (elapsed_s == 0) return;
    if (lit_ == std::array<bool, 3>{}) {
        if (lamp_.warm_up > 0) warmth_ *= std::exp(-elapsed_s / (10 * to_seconds(lamp_.warm_up)));
        return;
    }
    const double light_s = warm_for(elapsed_s);
    if (stops_.empty() || stops_.back().position != position_) stops_.push_back({position_, {}});
    for (std::size_t colour = 0; colour < 3; ++colour) stops_.back().light_s[colour] += lit_[colour] ? light_s : 0;
}

const float* flatbed::planes_at(std::int64_t row) {
    if (!fitter_ || row < 0 || row >= page_rows_) return nullptr;
    if (page_is_even_) row = 0; // An even page is fitted once.
    page_row& kept = in_view_[static_cast<std::size_t>(row) % in_view_.size()];
    if (kept.number == row) return kept.planes.data();

    kept.number = row;
    kept.planes.resize(3 * width_);
    fitter_->row(static_cast<std::size_t>(row), fitted_.data());
    deinterleave(fitted_.data(), 3, width_, kept.planes.data(), 0);
    return kept.planes.data();
}

void flatbed::gather(std::size_t lag, const by_colour& weights, float* out) {
    if (stops_.empty()) std::fill_n(out, width_, 0.0F);
    double earlier_stops = 0;
    for (const stop& each : stops_) {
        const float* planes = planes_at(each.position - static_cast<std::int64_t>(lag));
        std::array<weighted, 4> terms{{{out, earlier_stops}}};
        ramp white;
        for (std::size_t colour = 0; colour < 3; ++colour) {
            const double weight = weights[colour] * each.light_s[colour] * light_level_;
            if (planes != nullptr)
                terms[1 + colour] = {planes + colour * width_, weight};
            else
                white.start += weight;
        }
        weighted_sum(terms.data(), terms.size(), white, width_, out);
        earlier_stops = 1;
    }
}

} // namespace afesim::detail
