#pragma once

#include <afesim/core/detail/event_log.hpp>
#include <afesim/core/detail/jitter_log.hpp>
#include <afesim/sensor/detail/sensor_logic.hpp>

#include <deque>

namespace afesim {
class image_sensor;
}

namespace afesim::detail {

/// What the photodiodes collected between two read-outs.
struct exposure_record {
    picoseconds ended = long_ago;
    picoseconds previous_end = long_ago;
    picoseconds length = 0;
    bool shutter_was_on = false; ///< As it ended.
    bool shutter_began_it = false;
    std::int64_t rows_before = never; ///< Of the exposure before, how many rows had left by then.

    // Scanners.
    std::array<picoseconds, 3> lit{}; ///< By red, green and blue light.
    std::int64_t position = 0;        ///< Where the carriage got most light; -1 is the white strip.
    double share_elsewhere = 0;       ///< Of the light.
};

/// A row of charges, from when it entered the register that shifts it out.
struct loaded_row {
    picoseconds time = 0;
    std::int64_t first_shift = 0;      ///< The number of the shift that brings out the first stage.
    std::int64_t stages_empty = never; ///< How many the row before had left.
    std::int64_t number = 0;           ///< Since the exposure ended.
    exposure_record exposure;
};

/// Stands between a sensor and its pulses, and notes which charge they bring to the output, and when.
class readout_journal final : public pulse_listener {
public:
    /// Pins that the sensor lacks have no name.
    struct pin_roles {
        pin reset, shift, load, readout, shutter, step, home;
        std::array<pin, 3> lights;
    };

    /// To be called before the end of elaboration. A sensor without a journal pays nothing for it.
    static readout_journal& keep(image_sensor& sensor);

    explicit readout_journal(sensor_logic& sensor);

    void set_pins(picoseconds now, pin_mask levels) override;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) override;

    const pin_roles& roles() const { return roles_; }
    const event_log<>& resets_begun() const { return resets_begun_; }
    const event_log<>& resets_ended() const { return resets_ended_; }
    const event_log<>& shifts() const { return shifts_; }
    const jitter_log& jitter() const { return jitter_; }
    /// The oldest first.
    const std::deque<loaded_row>& rows() const { return rows_; }
    void forget_before(picoseconds time);

private:
    bool is_ccd() const { return reset_ != 0; }
    void follow_slow_pins(picoseconds now, pin_change change);
    void leave_position();
    void read_out(picoseconds now, bool shutter_was_on);
    void load_row(picoseconds now);

    sensor_logic& sensor_;
    pin_roles roles_;
    pin_mask reset_; ///< The two pins that move in every pixel.
    pin_mask shift_;
    pin_mask levels_ = 0;
    event_log<> resets_begun_;
    event_log<> resets_ended_;
    event_log<> shifts_;
    jitter_log jitter_;
    std::deque<loaded_row> rows_;

    exposure_record last_exposure_;
    exposure_record exposure_; ///< Under way.
    std::int64_t rows_loaded_ = 0;
    picoseconds emptied_ = 0;
    picoseconds last_slow_edge_ = 0;
    std::int64_t position_ = -1;
    picoseconds lit_here_ = 0;
    picoseconds lit_most_ = 0; ///< At one position, in this exposure.
    picoseconds lit_in_all_ = 0;
};

} // namespace afesim::detail
