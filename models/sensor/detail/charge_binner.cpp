#include <afesim/sensor/detail/charge_binner.hpp>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace afesim::detail {

charge_binner::charge_binner(const area_ccd_parameters& values, std::size_t columns, std::size_t first_active_column,
                             std::size_t first_active_row)
    : side_(static_cast<std::size_t>(values.binning)), width_(static_cast<std::size_t>(values.width)),
      height_(static_cast<std::size_t>(values.height)), first_column_(first_active_column),
      first_row_(first_active_row), full_well_e_(static_cast<float>(values.pixel.full_well_e)), columns_e_(columns),
      sums_e_(columns - width_ + width_ / side_) {
    if (side_ > std::min(width_, height_))
        throw std::invalid_argument("area_ccd: binning is more than the width or the height");
}

std::size_t charge_binner::rows_leaving(std::size_t row) const {
    if (!is_active(row)) return 1;
    const std::size_t left = first_row_ + height_ - row;
    return left < 2 * side_ ? left : side_;
}

const float* charge_binner::add_up(const float* mean_e, std::size_t row) {
    const std::size_t row_step = is_active(row) ? columns_e_.size() : 0;
    std::fill(columns_e_.begin(), columns_e_.end(), 0.0F);
    for (std::size_t y = 0; y < side_; ++y)
        for (std::size_t x = 0; x < columns_e_.size(); ++x)
            columns_e_[x] += std::min(mean_e[y * row_step + x], full_well_e_);

    const auto as_square = [this](float column_e) { return column_e * static_cast<float>(side_); };
    const float* active = columns_e_.data() + first_column_;
    float* sum = std::transform(active - first_column_, active, sums_e_.data(), as_square);
    for (std::size_t x = 0; x + side_ <= width_; x += side_)
        *sum++ = std::accumulate(active + x, active + x + side_, 0.0F);
    std::transform(active + width_, active - first_column_ + columns_e_.size(), sum, as_square);
    return sums_e_.data();
}

} // namespace afesim::detail
