#pragma once

#include <afesim/core/line_sockets.hpp>

#include <memory>

namespace afesim {

namespace detail {
class readout_journal;
class sensor_logic;
} // namespace detail

/// What every sensor offers besides its pins.
class image_sensor : public sc_core::sc_module {
public:
    line_input line_in;
    line_output line_out{"line_out"};

    ~image_sensor() override;

    /// The share of the active pixels that the full well clips, in the last frame or page that was read out. Only a
    /// trilinear sensor tells the colours apart: 0 is red, 1 green and 2 blue.
    double saturated_share(std::size_t colour = 0) const;

protected:
    image_sensor(const sc_core::sc_module_name& name, std::unique_ptr<detail::sensor_logic> logic);

    void end_of_elaboration() override;
    detail::sensor_logic& logic() const { return *logic_; }

private:
    friend class detail::readout_journal;
    friend class detail::sensor_logic;
    struct wiring;

    void take_inputs();
    void deliver_targets();
    void pass_line(detail::line_transfer& line);

    std::unique_ptr<detail::sensor_logic> logic_;
    std::unique_ptr<detail::readout_journal> journal_;
    std::unique_ptr<wiring> wiring_;
    sc_core::sc_event target_due_;
};

} // namespace afesim
