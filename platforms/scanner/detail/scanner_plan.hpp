#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/dsp/scan_parameters.hpp>
#include <afesim/sensor/line_sensor_parameters.hpp>
#include <afesim_fw/scanner_calibration.h>

#include <variant>

namespace afesim::board {

/// A step of the calibration, and the key of [calibration] that switches it.
struct calibration_key {
    board_calibration_step step;
    std::string_view key;
    std::string_view meaning;
    std::string_view failure = {}; ///< Empty if the step cannot fail.
};

inline constexpr calibration_key calibration_keys[] = {
    {BOARD_CALIBRATE_OFFSET, "offset", "Searches for each colour's offset",
     "the offset search could not bring the darkest pixel to between 1 and 3 % of full scale"},
    {BOARD_CALIBRATE_GAIN, "gain", "Searches for each colour's gain",
     "the gain search could not make the white strip span 25 to 88 % of full scale"},
    {BOARD_CALIBRATE_WARM_UP, "warm_up", "Waits for the lamp to be steady", "the lamp's light did not become steady"},
    {BOARD_CALIBRATE_DARK_SHADING, "dark_shading", "Measures each pixel's black"},
    {BOARD_CALIBRATE_WHITE_SHADING, "white_shading", "Measures each pixel's white"},
};

/// What lies on the glass.
struct page {
    scene_rows picture;
    std::size_t rows = 0;
};

class scanner_plan final : public plan {
public:
    /// Throws io::input_error.
    explicit scanner_plan(io::settings& config);

    /// Throws io::input_error if the page is too long.
    std::size_t rows_for(const scene_source& scene) const;
    /// A picture is shared with `scene`, not copied.
    page page_for(const std::shared_ptr<const scene_source>& scene) const;

    readout layout() const override;
    double filling_light() const override { return 1 / white_fill; }
    const line_sensor_parameters& common() const;
    detail::table<detail::pin> sensor_pins() const;
    /// Steps from one colour's row of photodiodes to the next; 0 if there is only one.
    std::size_t sensor_row_spacing() const;
    afe_setup setup() const override;

    std::variant<linear_ccd_parameters, contact_sensor_parameters> sensor;
    landmarks pixels;
    scan_sink_parameters sink;
    std::size_t grey_colour = 0;  ///< Of the row that a grey scan reads; 0 in a colour scan.
    std::size_t grey_row_lag = 0; ///< Steps that a grey scan waits for the row which it reads.
    double light_level = 1;
    double white_fill = 0.6; ///< The share of the full well that the white strip gives in the best-lit colour.
    std::uint32_t calibration_steps = 0;
    int reference_rows = 32;

private:
    void read_sensor(io::settings& config);
    void lay_out(io::settings& config);
    void read_lamp(io::settings& config);
    void read_sink(io::settings& config);
    void read_calibration(io::settings& config);
    line_sensor_parameters& common();

    int built_in_rows_ = 0;
    std::size_t shortest_line_ = 0;
};

} // namespace afesim::board
