#include <afesim/sensor/detail/line_sensor_logic.hpp>

#include <algorithm>

namespace afesim::detail {

parameter_list list_line_sensor_parameters(line_sensor_parameters& values, const parameter_list& own) {
    parameter_list list = {
        {"width", &values.width, unit::none, 2, 65536, "Active pixels across the page"},
        {"dummy_pixels", &values.dummy_pixels, unit::none, 0, 1024, "Pixels without charge before the real ones"},
    };
    for (const parameter_list& part : {own, list_photosite_parameters(values.pixel)})
        list.insert(list.end(), part.begin(), part.end());
    return list;
}

line_sensor_logic::line_sensor_logic(const line_sensor_parameters& values, std::array<pin, 3> lights, std::size_t span)
    : bed_(values, span), photosites_(values.pixel, values), width_(static_cast<std::size_t>(values.width)),
      lights_(lights) {}

line_sensor_logic::photodiode_row& line_sensor_logic::add_row(std::size_t shielded_pixels, std::size_t lag,
                                                              const by_colour& shares) {
    photodiode_row& row = rows_.emplace_back();
    row.lag = lag;
    for (std::size_t colour = 0; colour < 3; ++colour)
        row.white_e_per_s[colour] = shares[colour] * photosites_.white_e_per_s(colour);
    row.response.resize(width_);
    row.dark_e_per_s.resize(shielded_pixels + width_);
    photosites_.fill_response(sites_ + shielded_pixels, width_, row.response.data());
    photosites_.fill_dark_e_per_s(sites_, row.dark_e_per_s.size(), row.dark_e_per_s.data());
    sites_ += row.dark_e_per_s.size();
    for (std::size_t x = 0; x < width_; ++x) row.response[x] *= static_cast<float>(bed_.profile(x));
    return row;
}

void line_sensor_logic::tally_saturation(photodiode_row& row, const float* active_mean_e, float most_e) {
    const auto page_row = bed_.row_exposed(row.lag);
    if (!page_row) return;
    if (*page_row < row.page_row) row.page_pixels = row.saturated_pixels = 0;
    row.page_row = *page_row;
    row.page_pixels += width_;
    if (most_e > photosites_.linear_limit_e())
        row.saturated_pixels += photosites_.count_saturated(active_mean_e, width_);
}

double line_sensor_logic::saturated_share(std::size_t colour) const {
    const photodiode_row& row = rows_[std::min(colour, rows_.size() - 1)];
    return static_cast<double>(row.saturated_pixels) / static_cast<double>(std::max<std::size_t>(row.page_pixels, 1));
}

void line_sensor_logic::read_out(double exposure_s) {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        photodiode_row& row = rows_[index];
        const std::size_t count = row.dark_e_per_s.size();
        float* mean_e = mean_e_.take(count);
        const std::size_t shielded = count - width_;
        float* active = mean_e + shielded;
        weighted_sum({{row.dark_e_per_s.data(), exposure_s}}, {}, shielded, mean_e);
        bed_.gather(row.lag, row.white_e_per_s, active);
        const weighted dark{row.dark_e_per_s.data() + shielded, exposure_s};
        tally_saturation(row, active, multiply(active, row.response.data(), width_, active, dark).high);

        float* charge_e = charge_e_.take(count);
        photosites_.collect(mean_e, pixels_read_, count, charge_e);
        pixels_read_ += count;
        take_charges(index, charge_e, count);
    }
    bed_.begin_exposure();
}

void line_sensor_logic::set_pins(picoseconds now, pin_mask levels) {
    const pin_change change{now == 0 ? levels : levels_, levels};
    levels_ = levels;
    if (now == 0 || (change.before ^ change.after) >> transfer_bit != 0) {
        slow_edge_ = now;
        bed_.expose_until(now);
        if ((change.rising() >> transfer_bit & 1) != 0) {
            read_out(to_seconds(now - exposure_began_));
            exposure_began_ = now;
        }
        bed_.set_lit({change.is_high(lights_[0]), change.is_high(lights_[1]), change.is_high(lights_[2])});
        if (change.rose(carriage_step)) bed_.step();
        if (change.rose(carriage_home)) bed_.go_home();
    }
    clock_out(now, change);
}

std::size_t line_sensor_logic::repeat(picoseconds now, const cadence& period, std::size_t count) {
    return slow_edge_ <= now - period && clock_out_run(now, period, count) ? count : 0;
}

} // namespace afesim::detail
