#pragma once

#include <afesim/sensor/detail/line_sensor_logic.hpp>

namespace afesim::detail {

parameter_list list_contact_sensor_parameters(contact_sensor_parameters& values);

class contact_sensor_logic final : public line_sensor_logic {
public:
    explicit contact_sensor_logic(const contact_sensor_parameters& values);

    static table<pin> all_pins();
    table<pin> pins() const override { return all_pins(); }
    video_output& video(unsigned) override { return video_; }
    void begin_line(const line_transfer& line) override;

private:
    void take_charges(std::size_t row, const float* charge_e, std::size_t count) override;
    void clock_out(picoseconds now, pin_change change) override;
    bool clock_out_run(picoseconds now, const cadence& period, std::size_t count) override;
    /// The next pixels' levels, from the reference.
    void take_levels(std::size_t count, float* out);

    contact_sensor_parameters values_;
    video_output video_;
    gaussian_stream noise_;
    std::uint64_t levels_held_ = 0;
    std::vector<float> offsets_v_; ///< By clock from SP, as are the held levels.
    std::vector<float> held_v_;
    std::size_t next_ = 0;
    edge_timer clock_;
};

} // namespace afesim::detail
