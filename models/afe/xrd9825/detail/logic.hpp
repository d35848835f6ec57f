#pragma once

#include <afesim/afe/xrd9825/detail/description.hpp>
#include <afesim/afe/xrd9825/parameters.hpp>

namespace afesim::detail::xrd9825 {

parameter_list list_parameters(xrd9825_parameters& values);

/// With AC coupling, the inputs work in volts from the clamp's level. That level is also the one that is subtracted,
/// and leaving it out keeps line mode's floats exact to a fraction of a 16-bit LSB.
class logic final : public colour_logic {
public:
    explicit logic(const xrd9825_parameters& values);

    chip_description description_at_supplies() const override;
    std::optional<double> analog_output(unsigned index) const override;
    std::vector<memory_cell> memory() override;

private:
    // In logic.cpp: the clock, CLAMP and SYNCH.
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void on_restart(picoseconds now) override;
    void before_port_change(picoseconds now, pin_change change) override;
    bool serial_port_listens(pin_change change) const override;
    double input_origin_v() const override { return mode_has(ac_coupled) ? reference_v() : 0; }
    void begin_synch(picoseconds now, pin_change change);
    void end_synch(picoseconds now);
    void watch_frame(pin_change change);
    void choose_rules();
    void drive_bus(picoseconds now);
    void take_sample(picoseconds now);
    bool samples_every_third_clock() const;
    bool steps_each_clock() const;

    // In settings.cpp: what the registers and the references make of the signal path.
    void on_registers(picoseconds now, const register_write* write) override;
    void check_supplies();
    void set_mode(picoseconds now);
    void follow_references(picoseconds now);
    void update_paths(picoseconds now);
    colour_path path_of(unsigned colour) const;
    voltage_range allowed_signal() const;
    bool reads_vdcext_pin() const;
    double vdcext_v(picoseconds now) const;
    double reference_v() const;
    double bottom_v() const { return bottom_reference_share * values_.avdd_v; }
    double span_v() const;

    bool mode_has(const field& part) const { return (mode_ & part.place.mask()) != 0; }
    configuration configured() const { return static_cast<configuration>(signal_configuration.place.extract(mode_)); }
    /// A sample is converted at the falling edge after its own.
    std::size_t latency() const { return latencies[static_cast<std::size_t>(configured())] - 1; }

    xrd9825_parameters values_;
    std::vector<adc> quantisers_;     ///< One for each row of `linearities`.
    std::uint32_t mode_ = 0;          ///< The mode register, less what power-down has lost.
    unsigned colour_ = 0;             ///< That of the next sample.
    unsigned clocks_under_synch_ = 0; ///< Modulo 3.
    double vdcext_v_ = 0;
    bool vdcext_judged_ = false;
    picoseconds judged_from_; ///< When the inputs begin to be judged, or never once they are.

    bool handing_over_ = false; ///< Since SYNCH rose, what DB has done may be the end of a pixel.
    bool clocked_in_handover_ = false;
    bool in_frame_ = false;
    bool synch_has_write_ = false;
    picoseconds early_synch_ = never; ///< When SYNCH rose, if it now waits for ADCCLK to rise.
    std::optional<picoseconds> clock_to_synch_;
    bool clamp_reported_ = false;
};

} // namespace afesim::detail::xrd9825
