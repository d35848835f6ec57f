#pragma once

#include <afesim/afe/samsung12/detail/description.hpp>
#include <afesim/afe/samsung12/parameters.hpp>

namespace afesim::detail::samsung12 {

parameter_list list_parameters(samsung12_parameters& values);

class logic final : public colour_logic {
public:
    explicit logic(const samsung12_parameters& values);

    std::vector<memory_cell> memory() override;

private:
    // In logic.cpp: the pulses and the multiplexer.
    void on_pins(picoseconds now, pin_change change) override;
    std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void on_restart(picoseconds now) override;
    bool clamps_during_cds1(pin_mask levels) const;
    void move_clamp(picoseconds now, pin_change change);
    void judge_late_pulse(picoseconds now);
    void couple_inputs(picoseconds now);
    void step_multiplexer(picoseconds now);
    void vet_first_use(picoseconds now, unsigned colour);

    // In parallel_port.cpp.
    void watch_port(picoseconds now, pin_change change);
    void judge_strobe(picoseconds now, pin_change change);
    void end_write(picoseconds now, pin_change change);
    bool finds_bus_driven(picoseconds now);
    void drive_bus(picoseconds now);
    void show(picoseconds now, picoseconds delay, std::optional<bus_word> instead);
    bus_word register_word() const;
    void vet_bus(picoseconds now);

    // In settings.cpp: what the registers make of the signal path.
    void on_registers(picoseconds now, const register_write* write) override;
    void check_reserved_bits(const register_write& write);
    void set_circuits(picoseconds now);
    void update_paths(picoseconds now);
    colour_path path_of(unsigned colour) const;
    unsigned cis_clamp_bank(unsigned colour) const { return values_.cis_clamp_per_colour ? colour : last_cis_clamp_; }

    bool has_cds() const { return acting().is_set(cds_enable); }
    clamping clamped() const { return static_cast<clamping>(acting().get(clamp_mode)); }
    bool uses_cds1() const { return has_cds() || clamped() == clamping::line || clamped() == clamping::pixel; }
    /// Until then, a board's clocks may be running in a mode that its firmware has yet to choose.
    bool is_in_use() const { return has_put_out_ || acting().was_stored(configuration); }
    /// The word leaves the pipeline half a clock before the rising edge that launches it.
    std::size_t latency() const {
        const auto three = static_cast<std::size_t>(values_.three_channel_latency);
        return (acting().is_set(single_channel) ? one_channel_latency : three) - 1;
    }

    samsung12_parameters values_;
    adc adc_;
    bool coupled_ = false;
    bool coupled_for_cds_ = false;
    bool has_sample_ = false; ///< The inputs have been sampled since their coupling changed.
    bool line_starts_ = false;
    unsigned last_cis_clamp_ = 0;
    unsigned vetted_colours_ = 0;
    bool has_put_out_ = false;

    std::optional<bus_word> shown_; ///< In place of the ADC's words.
    bus_word read_back_ = floating_bus;
    picoseconds unknown_since_ = never;
    picoseconds access_began_ = 0;
    picoseconds strobe_fell_ = long_ago;
    picoseconds address_slipped_ = never; ///< When AD moved during the strobe.
    picoseconds select_slipped_ = never;  ///< When CSB rose during the strobe.
};

} // namespace afesim::detail::samsung12
