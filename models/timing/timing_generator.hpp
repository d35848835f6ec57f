#pragma once

#include <afesim/core/line_sockets.hpp>
#include <afesim/core/ports.hpp>
#include <afesim/core/time_value.hpp>
#include <afesim/timing/timing_parameters.hpp>

namespace afesim {

/// Makes every pulse of a camera or a scanner. It runs until it is stopped.
class timing_generator : public sc_core::sc_module {
public:
    /// If this is bound, lines go out through it. Pins that are bound move as well. A misnamed pulse then makes
    /// elaboration throw std::invalid_argument.
    line_output line_out{"line_out"};

    /// Throws std::invalid_argument, naming the pulse, if the parameters make no pattern.
    timing_generator(const sc_core::sc_module_name& name, const timing_parameters& values);
    ~timing_generator() override;

    /// The pin of the pulse with this name. Throws std::invalid_argument if there is none.
    logic_out& pin(const std::string& pulse_name);

    /// With `wait_for_start`, or after a stop: the first exposure begins with the next line.
    void start_frames();
    /// Finishes the frame under way and `idle_lines` more. Then every pulse holds its level, which costs no events.
    void stop(std::size_t idle_lines = 0);
    bool is_resting() const;
    /// Taken over as a frame begins, for the exposure that ends in the frame after it.
    void set_exposure(time_value exposure);
    /// Moves a pulse's window, from the next line on.
    void set_pixels(const std::string& pulse_name, window pixels);

    const timing_parameters& parameters() const;
    picoseconds pixel_period() const;
    /// At the exposure last set.
    picoseconds frame_period() const;
    /// Known from the line after start_frames().
    std::optional<picoseconds> first_frame_time() const;
    /// Of a time that is not in the future.
    raster_position position_at(picoseconds time) const;
    const sc_core::sc_event& line_started() const { return line_started_; }

private:
    struct state;

    void end_of_elaboration() override;
    void check_pulse_names();
    void drive_pins();
    void send_lines();

    std::unique_ptr<state> state_;
    sc_core::sc_event line_started_;
};

} // namespace afesim
