#pragma once

#include <afesim/core/detail/vector_math.hpp>
#include <afesim/sensor/area_ccd_parameters.hpp>
#include <afesim/sensor/detail/charge_binner.hpp>
#include <afesim/sensor/detail/photosites.hpp>

#include <algorithm>

namespace afesim::detail {

parameter_list list_area_ccd_parameters(area_ccd_parameters& values);

/// Where the parts of an area CCD lie, in photodiodes from the first that is read.
struct area_layout {
    std::size_t columns;
    std::size_t rows;
    std::size_t first_active_column;
    std::size_t first_active_row;

    explicit area_layout(const area_ccd_parameters& values);
};

/// An interline CCD's photodiodes and vertical registers. Charges are kept as means until their row leaves, and get
/// their shot noise then: a sum of Poisson counts is a Poisson count.
class image_area {
public:
    explicit image_area(const area_ccd_parameters& values);

    const area_layout& layout() const { return layout_; }
    /// As it is read, after any binning.
    std::size_t row_length() const { return binner_.length(); }
    void set_scene(const light_image& scene);
    void set_light_level(double factor) { light_level_ = std::max(0.0, factor); }

    /// Moves the photodiodes' charge into the vertical registers, which shift once every `row_time_s`.
    void read_out(double exposure_s, double row_time_s);
    /// Shifts the registers, and returns the charges that leave them. Valid until the next call.
    const float* next_row();
    /// Of the active pixels, at the last read-out.
    double saturated_share() const;

private:
    struct exposure {
        double light_s = -1; ///< Seconds at a light level of 1.
        double dark_s = 0;
        double smear_s = 0;
    };

    void expose(const exposure& next);
    void bloom();
    double overflowing_share() const;

    area_ccd_parameters values_;
    area_layout layout_;
    photosites photosites_;
    double light_level_ = 1;
    image<float> light_e_per_s_;
    image<float> dark_e_per_s_;
    std::vector<float> column_light_e_per_s_;

    image<float> mean_e_;
    exposure exposed_; ///< What mean_e_ was worked out for: a still scene costs nothing after its first frame.
    std::vector<float> smear_e_;
    std::size_t next_row_;
    charge_binner binner_;
    std::uint64_t pixels_read_ = 0;
    std::vector<float> row_;
    std::vector<float> previous_row_;
    double previous_loss_ = 0;
    std::vector<float> leaving_;
};

} // namespace afesim::detail
