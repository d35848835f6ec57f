#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/colour_converter.hpp>
#include <afesim/afe/detail/word_output.hpp>

namespace afesim::detail {

inline constexpr check pin_voltage_check{"input_voltage", severity::error,
                                         "An analog input is sampled outside the supplies", standing::until_set_up};
inline constexpr check signal_range_check{
    "input_signal", severity::error, "A pixel's signal is outside the input range of the mode", standing::until_set_up};

/// What the three-channel chips share:
///
///     three sampled_inputs -> multiplexer -> colour_converter -> word_output -> data bus
///
/// A chip says when to sample and clamp, gives a colour_path for each colour, and moves the multiplexer. The
/// converter takes the selected colour as its clock falls.
class colour_logic : public chip_logic {
public:
    std::vector<node_probe> probes() const override;
    bus_format output_format() const override;
    conversion_path last_conversion(picoseconds clock_period) const override;
    const colour_path& path_for(unsigned colour) const { return paths_[colour]; }

protected:
    colour_logic(const chip_description& chip, const output_delays& delays, const bus_schedule& schedule,
                 std::uint64_t seed);

    void sample_inputs(hold which, picoseconds aperture);
    void clamp_inputs(picoseconds now, bool closed);

    /// The conversion that is under way keeps its old path, but its input is no longer judged.
    void set_paths(picoseconds now, const std::array<colour_path, colour_count>& paths);
    /// Called after an edge of the clock. Decides what the next falling edge converts.
    void select(unsigned colour, const adc& quantiser);
    unsigned selected() const { return next_.colour; }

    /// `latency` counts the falling edges after this one until its word leaves the pipeline.
    void clock_fell(picoseconds now, std::size_t latency);
    void clock_rose(picoseconds now);
    /// Age 0 is the clock's latest edge, of either kind.
    picoseconds clock_edge(std::size_t age) const { return clock_.at(age).time; }
    void forget_clock() { clock_.forget(); }

    three_state_output& drivers() { return output_stage_.drivers(); }
    void set_schedule(const bus_schedule& schedule) { output_stage_.set_schedule(schedule); }

    /// As on_repeat. `rotating` says that each conversion takes the next colour's path, and all from one input.
    std::size_t repeat_clocks(picoseconds now, const cadence& period, std::size_t count, std::size_t latency,
                              bool rotating = false);

    /// For how many of `count` periods jitter leaves each of the clock's periods on its side of a threshold.
    std::size_t periods_at_one_rate(picoseconds now, const cadence& period, std::size_t count,
                                    picoseconds threshold) const;

    /// Within -1 and 1, and fixed for the die.
    double seeded_error(std::string_view source, unsigned colour) const {
        return signed_uniform_at(source_key(key_, source), colour);
    }
    /// The pin's voltage when an input reads 0 V.
    virtual double input_origin_v() const { return 0; }
    /// Of the last conversion.
    double signal_v() const { return converter_.signal_v(); }
    double adc_input_lsb() const { return converter_.adc_input_lsb(); }

private:
    bool is_fed(unsigned index) const { return analog_inputs()[index].is_connected(); }
    fed_inputs all_fed() const { return (is_fed(0) ? 1U : 0U) | (is_fed(1) ? 2U : 0U) | (is_fed(2) ? 4U : 0U); }
    sampled_input& colour_input(unsigned index) { return input(input_pins_[index]); }
    /// Also reports what is out of range.
    std::uint16_t convert(picoseconds now, const colour_path& path, const adc* quantiser, const held_pixels& held);

    // In colour_runs.cpp: line mode.
    bool is_steady(picoseconds now, const cadence& period, bool rotating) const;
    std::size_t periods_in_order(picoseconds now, const cadence& period, std::size_t count);
    void plan_lanes(picoseconds now, bool rotating);
    void sample_lanes(picoseconds now);
    void convert_one_by_one();

    noise_key key_;
    std::array<pin, colour_count> input_pins_;
    std::array<colour_path, colour_count + 1> paths_; ///< The last is that of no_colour.
    conversion_choice next_;
    colour_path next_path_;
    colour_converter converter_;
    word_output output_stage_;
    std::size_t latency_ = 0; ///< At the last falling edge.
    clock_history clock_;

    colour_run run_; ///< Kept for its memory, as are the next two.
    scratch<float> silence_;
    scratch<std::uint16_t> codes_;
};

} // namespace afesim::detail
