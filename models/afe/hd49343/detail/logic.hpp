#pragma once

#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/pipeline.hpp>
#include <afesim/afe/hd49343/detail/black_loop.hpp>
#include <afesim/afe/hd49343/detail/black_sample_filter.hpp>
#include <afesim/afe/hd49343/detail/calibration.hpp>
#include <afesim/afe/hd49343/detail/output_coder.hpp>
#include <afesim/afe/hd49343/detail/polarity_watch.hpp>

namespace afesim::detail::hd49343 {

parameter_list list_parameters(hd49343_parameters& values);

class logic final : public chip_logic {
public:
    explicit logic(const hd49343_parameters& values);

    chip_description description_at_supplies() const override;
    bus_format output_format() const override;
    bool logic_output(unsigned index) const override;
    std::vector<node_probe> probes() const override;
    std::optional<double> black_target_lsb() const override { return level_lsb_; }
    conversion_path last_conversion(picoseconds clock_period) const override;
    std::vector<memory_cell> memory() override;
    void reset() override {
        chip_logic::reset();
        calibration_ = {values_.calibrated, values_.calibration_start};
    }

private:
    // logic.cpp: what happens at which edge.
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void on_restart(picoseconds now) override;
    void sample_video(picoseconds now, pin_change change);
    void clock_pixel(picoseconds now);
    void blank_early(std::uint16_t* words, std::size_t count);
    void note_pixels(picoseconds first, std::size_t count);
    std::size_t steady_clocks(picoseconds now, const cadence& period, std::size_t count) const;
    std::optional<black_sample_filter::intervals> black_settling(picoseconds now, const cadence& period) const;
    pin_mask gates() const override { return pblk.mask() | obp.mask(); }
    bool is_paused() const;
    bool is_biasing() const;
    const edge_timer& clock() const { return timer(rise(adclk)); }
    bool is_blanking() const { return !direct_ && !is_high(pblk); }

    // settings.cpp: what the registers select.
    void on_registers(picoseconds now, const register_write* write) override;
    void restore_defaults();
    void set_polarities();
    void set_analog_path(picoseconds now);
    void set_power_mode(picoseconds now);
    void check_settings(picoseconds now);

    // signal_path.cpp: from the held samples to codes, for one pixel and for a run.
    double input_signal_v(picoseconds now, pixel_sample pixel);
    double limit_to_range(picoseconds now, double signal_v);
    void input_signals(const recurring& first, const pixel_samples& pixels,
                       const std::optional<black_sample_filter::intervals>& settling, std::size_t count, float* out_v);
    std::uint16_t convert(picoseconds now, picoseconds clock_period, double signal_v);
    void convert(const recurring& first, float* signals_v, std::size_t count, std::uint16_t* codes);
    double offset_lsb() const;
    std::uint16_t idle_code() const { return running_ ? static_cast<std::uint16_t>(level_lsb_) : 0; }
    bool is_loop_closed() const { return !direct_ && !calibration_.is_running(); }
    const pin& active_input() const { return direct_ ? adc_in : cds_in; }

    hd49343_parameters values_;
    adc adc_;
    gaussian_stream noise_;
    double offset_v_;
    double uncalibrated_lsb_;
    calibration calibration_;
    line_counter place_;
    black_loop black_loop_;
    black_sample_filter black_filter_;
    polarity_watch polarity_;
    pipeline words_;
    flag_pipeline early_blanking_;
    output_coder coder_;

    // From the registers.
    bool running_ = true; ///< Not asleep, in standby or in reset.
    bool in_reset_ = false;
    bool direct_ = false; ///< ADC_in mode.
    unsigned gain_code_ = pga_gain.reset;
    double lsb_per_v_ = 0;
    double level_lsb_ = 0;
    double noise_lsb_ = 0;
    double signal_range_v_ = 0;
    picoseconds shortest_filtered_period_ = 0;
    std::size_t pipeline_clocks_ = 0;
    picoseconds output_hold_ = 0;
    picoseconds output_delay_ = 0;

    bool obp_at_clock_fall_ = false;
    /// The pixel that the next clock converts, as SP2 found it.
    struct {
        bool pending = false;
        bool blanked = false;
        bool sampled = false;
    } pixel_;
    std::uint64_t conversions_ = 0; ///< Of idle clocks too, so that a write does not move the noise of later pixels.
    double signal_v_ = 0;
    double adc_input_lsb_ = 0;

    scratch<float> signals_;
    scratch<std::uint16_t> codes_;
};

} // namespace afesim::detail::hd49343
