#pragma once

#include <afesim/afe/cxd3301r/detail/description.hpp>
#include <afesim/afe/cxd3301r/parameters.hpp>
#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/pipeline.hpp>

namespace afesim::detail::cxd3301r {

parameter_list list_parameters(cxd3301r_parameters& values);

class logic final : public chip_logic {
public:
    explicit logic(const cxd3301r_parameters& values);

    std::vector<node_probe> probes() const override;
    std::optional<double> black_target_lsb() const override { return black_target_lsb_; }
    conversion_path last_conversion(picoseconds clock_period) const override;
    std::vector<memory_cell> memory() override;
    void reset() override {
        chip_logic::reset();
        has_been_reset_ = true;
    }

private:
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void on_restart(picoseconds now) override;
    void on_registers(picoseconds now, const register_write* write) override;
    void on_written(picoseconds now, picoseconds began) override;
    pin_mask gates() const override { return pblk.mask() | clpob.mask() | clpdm.mask(); }
    bool takes_writes() const override { return is_high(xrst); }

    void begin_reset(picoseconds now);
    void end_reset(picoseconds now);
    void lose_registers(picoseconds now);
    void choose_rules(picoseconds now);
    void note_pixels(picoseconds first, picoseconds last, std::size_t count);
    void clamp_black(picoseconds clock_period, double level_lsb);
    std::uint16_t convert(picoseconds now, picoseconds clock_period, pixel_sample pixel);
    void convert(const recurring& first, const pixel_samples& pixels, std::size_t count, std::uint16_t* codes);

    bool is_converting() const { return is_high(xrst) && !acting().is_set(standby); }
    const edge_timer& clock() const { return timer(rise(adck)); }
    const edge_timer& data_pulse() const { return timer(rise(xshd)); }
    /// The converter's own clock is made from the sampling pulses.
    bool has_new_pixel() const { return data_pulse().has_come() && data_pulse().last() >= clock().previous(); }
    bool is_clamping(const pin& pulse) const { return !is_high(pulse); }

    cxd3301r_parameters values_;
    adc adc_;
    gaussian_stream noise_;
    double offset_v_;
    double black_loop_s_;

    double lsb_per_v_ = 0;
    double noise_lsb_ = 0;
    double black_target_lsb_ = 0;
    double black_offset_lsb_;
    double black_loop_gain_ = 0; ///< For one clock, of the period below.
    picoseconds black_loop_period_ = 0;
    double adc_input_lsb_ = 0;

    bool inhibited_ = false;
    std::uint64_t conversions_ = 0;
    pipeline words_;
    std::uint16_t word_ = 0; ///< The last to leave the pipeline.
    flag_pipeline blanking_;

    bool powered_up_ = false;
    bool has_been_reset_ = true;
    bool was_undetermined_ = false; ///< As the reset began.
    picoseconds reset_began_ = 0;
    picoseconds last_active_pixel_ = long_ago;

    scratch<float> levels_;
    scratch<std::uint16_t> codes_;
};

} // namespace afesim::detail::cxd3301r
