#pragma once

#include <afesim/sensor/area_ccd_parameters.hpp>

#include <vector>

namespace afesim::detail {

/// Adds up squares of an area CCD's active pixels, and drops those that are left over at the right and at the bottom.
/// The black and border pixels keep their number, so that a board's windows still fit: each counts for a square of
/// pixels like itself. Rows and columns count photodiodes from the first that is read.
class charge_binner {
public:
    charge_binner(const area_ccd_parameters& values, std::size_t columns, std::size_t first_active_column,
                  std::size_t first_active_row);

    /// Of a row as it is read.
    std::size_t length() const { return sums_e_.size(); }
    /// How many rows of photodiodes leave with one shift, if `row` is the next.
    std::size_t rows_leaving(std::size_t row) const;
    /// `mean_e` is that row, and those after it follow in memory. Valid until the next call.
    const float* add_up(const float* mean_e, std::size_t row);

private:
    bool is_active(std::size_t row) const { return row >= first_row_ && row < first_row_ + height_; }

    std::size_t side_;
    std::size_t width_;
    std::size_t height_;
    std::size_t first_column_;
    std::size_t first_row_;
    float full_well_e_;
    std::vector<float> columns_e_;
    std::vector<float> sums_e_;
};

} // namespace afesim::detail
