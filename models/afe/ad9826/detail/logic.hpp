#pragma once

#include <afesim/afe/ad9826/detail/description.hpp>
#include <afesim/afe/ad9826/parameters.hpp>

namespace afesim::detail::ad9826 {

parameter_list list_parameters(ad9826_parameters& values);

class logic final : public colour_logic {
public:
    explicit logic(const ad9826_parameters& values);

    std::vector<memory_cell> memory() override;

private:
    /// Counting a pixel's clocks stops here, so that idle ones can be taken in runs.
    static constexpr unsigned most_clocks = 4;

    // In logic.cpp: the three clocks and the multiplexer.
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void on_restart(picoseconds now) override;
    void sample_reference(picoseconds now);
    void sample_data(picoseconds now);
    void step_multiplexer(picoseconds now);
    void start_conversion(picoseconds now);
    void move_clamp(picoseconds now) { clamp_inputs(now, is_high(cdsclk1) && is_awake()); }

    // In pixel_rules.cpp: the rules that two edges alone do not give.
    void judge_pulse_end(picoseconds now);
    void judge_clock_count(picoseconds now);
    void judge_set_up(picoseconds now);
    void report_cdsclk1_in_sha(picoseconds now);

    // In settings.cpp: what the registers make of the signal path.
    void on_registers(picoseconds now, const register_write* write) override;
    void choose_channels();
    void choose_rules();
    void set_circuits(picoseconds now);
    void update_paths(picoseconds now);
    colour_path path_of(unsigned colour) const;
    double lsb_per_v() const;
    double clamp_v() const { return acting().is_set(high_clamp) ? 4 : 3; }
    bool has_cds() const { return acting().is_set(cds_on); }
    bool is_awake() const { return !acting().is_set(power_down); }
    bool reads_offset_pin() const { return !has_cds() && input(offset_pin).is_connected(); }

    ad9826_parameters values_;
    adc adc_;
    std::vector<unsigned> channels_; ///< The colours that the multiplexer takes, in their order.
    unsigned next_channel_ = 0;      ///< An index into those.
    bool had_cds_ = true;
    bool coupled_ = false;   ///< CDS mode has taken a reference level.
    bool has_pixel_ = false; ///< The holds have a whole pixel, which was taken in this mode.
    bool is_fast_ = false;
    double held_offset_v_;

    bool set_up_judged_ = false;
    bool cdsclk1_reported_ = false;
    unsigned clocks_ = 0; ///< Since CDSCLK2 rose.
    std::array<unsigned, 2> past_clocks_{};
};

} // namespace afesim::detail::ad9826
