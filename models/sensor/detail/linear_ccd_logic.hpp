#pragma once

#include <afesim/sensor/detail/ccd_register.hpp>
#include <afesim/sensor/detail/line_sensor_logic.hpp>

#include <deque>

namespace afesim::detail {

parameter_list list_linear_ccd_parameters(linear_ccd_parameters& values);

class linear_ccd_logic final : public line_sensor_logic {
public:
    explicit linear_ccd_logic(const linear_ccd_parameters& values);

    static table<pin> pins_of(bool trilinear);
    table<pin> pins() const override { return pins_of(registers_.size() == 3); }
    video_output& video(unsigned index) override { return registers_[index].video(); }
    void begin_line(const line_transfer& line) override;

private:
    void take_charges(std::size_t row, const float* charge_e, std::size_t count) override;
    void clock_out(picoseconds now, pin_change change) override;
    bool clock_out_run(picoseconds now, const cadence& period, std::size_t count) override;

    std::size_t dummy_pixels_;
    std::deque<ccd_register> registers_;
};

} // namespace afesim::detail
