#pragma once

#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/pipeline.hpp>
#include <afesim/afe/detail/three_state_output.hpp>
#include <afesim/afe/ir3y48a1/detail/black_loop.hpp>
#include <afesim/afe/ir3y48a1/detail/description.hpp>
#include <afesim/afe/ir3y48a1/detail/signal_path.hpp>

namespace afesim::detail::ir3y48a1 {

parameter_list list_parameters(ir3y48a1_parameters& values);

class logic final : public chip_logic {
public:
    explicit logic(const ir3y48a1_parameters& values);

    chip_description description_at_supplies() const override;
    std::optional<double> analog_output(unsigned index) const override;
    std::vector<node_probe> probes() const override;
    std::optional<double> black_target_lsb() const override { return acting().get(black_level); }
    conversion_path last_conversion(picoseconds clock_period) const override;
    std::vector<memory_cell> memory() override;
    void reset() override {
        chip_logic::reset();
        black_.discharge();
    }

private:
    // control.cpp: registers, reset and power.
    void on_restart(picoseconds now) override;
    void on_registers(picoseconds now, const register_write* write) override;
    void on_written(picoseconds now, picoseconds began) override;
    bool takes_writes() const override { return is_high(resetn); }
    void on_control_pins(picoseconds now, pin_change change);
    void check_write(const register_write& write);
    void set_polarities();
    void set_input_circuits(picoseconds now);
    void set_power_state(picoseconds now);
    void set_rule_modes();

    // clocking.cpp: what each edge does, alone and in runs.
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void set_clamps(picoseconds now);
    void sample_ccd(hold which, picoseconds pulse_end);
    void take_sample(picoseconds now);
    bool can_repeat(picoseconds now, const cadence& period) const;
    std::size_t periods_in_order(picoseconds now, const cadence& period, std::size_t count);
    pin_mask gates() const override { return obp.mask() | blk.mask() | ccdclp.mask(); }
    void launch_run(picoseconds now, const cadence& period, const std::uint16_t* words, std::size_t count);

    // conversion.cpp: from held voltages to codes.
    double held_signal_v(picoseconds now);
    double within_rails(picoseconds now, const pin& analog, double pin_v);
    double cds_v(picoseconds now, const pin& analog, pixel_sample pixel);
    double adin_v(picoseconds now, double held_v);
    bounds cds_run(picoseconds now, const cadence& period, std::size_t count, const pin& analog, float* signals_v);
    bounds signal_run(picoseconds now, const cadence& period, std::size_t count, float* signals_v);
    void amplify(picoseconds now, picoseconds clock_period, double signal_v);
    std::uint16_t convert(picoseconds now, picoseconds clock_period, double signal_v);
    void convert_run(const recurring& first, float* signals_v, bounds range, std::size_t count, std::uint16_t* codes);
    void close_black_loop(picoseconds now, picoseconds clock_period);

    const edge_timer& sampling() const { return timer(fall(adck)); }
    const edge_timer& readying() const { return timer(rise(adck)); }
    const edge_timer& launching() const { return timer(launches_); }
    bool is_active(const pin& pulse) const { return !is_high(pulse); }
    bool is_from_ccd() const { return path_.from == route::ccd; }
    bool uses_refin() const { return input(refin).is_connected(); }
    const pin& black_pulse() const { return is_from_ccd() ? obp : adclp; }
    bool is_loop_closed() const { return loop_enabled_ && is_active(black_pulse()); }
    bool is_blanked() const { return is_from_ccd() && is_active(blk); }
    bool is_adin_direct() const { return acting().is_set(adin_clamp_off) && !acting().is_set(adin_ac); }
    std::uint16_t blank_code() const {
        return static_cast<std::uint16_t>(values_.blank_to_zero ? 0 : acting().get(black_level));
    }

    ir3y48a1_parameters values_;
    adc adc_;
    gaussian_stream noise_;
    three_state_output bus_;
    picoseconds ringing_period_;

    signal_path path_;
    bool powered_ = true;
    bool loop_enabled_ = true;
    edges launches_;     ///< The edge that puts a word on the bus.
    double adin_zero_v_; ///< The voltage at ADIN that stands for no signal.

    black_loop black_;
    unsigned pulses_since_access_;

    std::uint64_t conversions_ = 0;
    pipeline words_;
    std::uint16_t converted_ = 0; ///< Left the pipeline at the last sampling edge.
    std::uint16_t ready_ = 0;     ///< Offered to the output latch, from half a clock later.

    double signal_v_ = 0;
    double amplified_lsb_ = 0; ///< The PGA's output, with its noise.
    double adc_input_lsb_ = 0;
    double monitored_pin_v_ = 0;

    scratch<float> signals_;
    scratch<float> refin_signals_;
    scratch<std::uint16_t> codes_;
};

} // namespace afesim::detail::ir3y48a1
