#pragma once

#include <afesim/sensor/detail/ccd_register.hpp>
#include <afesim/sensor/detail/image_area.hpp>
#include <afesim/sensor/detail/sensor_logic.hpp>

namespace afesim::detail {

inline constexpr pin row_clock =
    logic_input("V1", 2, rests::low, "As it rises, the next row enters the horizontal register");
inline constexpr pin readout_gate = logic_input("SG", 3, rests::low, "As it rises, the photodiodes are read out");
inline constexpr pin shutter = logic_input("SUB", 4, rests::low, "High empties the photodiodes");
inline constexpr pin area_video{"VOUT", pin_kind::analog_out, 0, 1, rests::low, "Video"};
inline constexpr pin area_ccd_pins[] = {reset_gate, shift_clock, row_clock, readout_gate, shutter, area_video};

class area_ccd_logic final : public sensor_logic {
public:
    explicit area_ccd_logic(const area_ccd_parameters& values);

    detail::image_area& image_area() { return area_; }

    picoseconds last_exposure() const { return last_exposure_; }

    table<pin> pins() const override;
    video_output& video(unsigned) override { return register_.video(); }
    void begin_line(const line_transfer& line) override { register_.begin_line(line); }
    double saturated_share(std::size_t) const override { return area_.saturated_share(); }
    void set_pins(picoseconds now, pin_mask levels) override;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) override;

private:
    detail::image_area area_;
    std::size_t dummy_pixels_;
    ccd_register register_;
    pin_mask levels_ = 0;
    picoseconds emptied_ = 0;
    picoseconds last_exposure_ = 0;
    picoseconds transferred_ = long_ago; ///< The last edge of any pulse that is not the register's.
    edge_timer row_shift_;
};

} // namespace afesim::detail
