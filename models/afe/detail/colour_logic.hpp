#pragma once

#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/pipeline.hpp>
#include <afesim/afe/detail/three_state_output.hpp>

namespace afesim::detail {

/// Red, green and blue are 0, 1 and 2, and so are the indices of their analog inputs.
inline constexpr unsigned colour_count = 3;
/// A position of the multiplexer that reaches no input, and gives code 0.
inline constexpr unsigned no_colour = 3;
inline constexpr std::string_view colour_names[] = {"red", "green", "blue"};

inline constexpr check pin_voltage_check{"input_voltage", severity::error,
                                         "An analog input is sampled outside the supplies"};
inline constexpr check signal_range_check{"input_signal", severity::error,
                                          "A pixel's signal is outside the input range of the mode"};

struct voltage_range {
    double low_v = -1e9;
    double high_v = 1e9;
};

/// The way from an input to a code, for one position of the multiplexer.
struct colour_path {
    bool converts = false; ///< If not, the code is 0.
    unsigned input = 0;
    voltage_range rails; ///< The samples are clipped to these.

    // signal = of_reference x the reference sample + of_signal x the signal sample + base
    double of_reference = 0;
    double of_signal = 1;
    double base_v = 0;

    // level = (signal + crosstalk x the other inputs' signals + offset) x gain + noise
    double crosstalk = 0;
    double offset_v = 0;
    double lsb_per_v = 0;
    double noise_lsb = 0;

    voltage_range allowed_pin;
    voltage_range allowed_signal;
};

/// What the scanner chips share: three inputs, a multiplexer, and one PGA and ADC, which converts as its clock falls.
/// A word goes out as the clock rises; on a bus half its width, the high byte goes first, as the clock falls.
class colour_logic : public chip_logic {
public:
    std::vector<node_probe> probes() const override;
    conversion_trace last_conversion(picoseconds clock_period) const override;

protected:
    colour_logic(const chip_description& chip, const output_delays& delays, std::uint64_t seed);

    /// The conversion that is under way keeps its old path, but its input is no longer judged.
    void set_paths(picoseconds now, const std::array<colour_path, colour_count>& paths);
    /// Called just after an edge of the clock. Decides what the next falling edge converts.
    void select(unsigned colour, const adc& quantiser);
    unsigned selected() const { return next_.colour; }
    /// `latency` counts the falling edges after this one until its word leaves the pipeline.
    void clock_fell(picoseconds now, std::size_t latency);
    void clock_rose(picoseconds now);
    /// Age 0 is the clock's latest edge, of either kind.
    picoseconds clock_edge(std::size_t age) const { return edge_at(age).time; }
    void forget_clock() { edges_.fill({}); }

    void sample_inputs(hold which, picoseconds aperture);
    void clamp_inputs(picoseconds now, bool closed);
    three_state_output& drivers() { return drivers_; }

    /// Something has happened that a run would not repeat.
    void disturb(picoseconds now) { disturbed_ = now; }
    /// As on_repeat. `rotating` says that each conversion takes the next colour's path, and all from one input.
    std::size_t repeat_clocks(picoseconds now, picoseconds period, std::size_t count, std::size_t latency,
                              bool rotating = false);

    /// Within -1 and 1, and fixed for the die.
    double seeded_error(std::string_view source, unsigned colour) const {
        return signed_uniform_at(source_key(key_, source), colour);
    }
    /// The pin's voltage when an input reads 0 V.
    virtual double input_origin_v() const { return 0; }
    /// Of the last conversion.
    double signal_v() const { return signal_v_; }
    double adc_input_lsb() const { return adc_input_lsb_; }

private:
    static constexpr std::size_t most_clocks = 3; ///< In a period that can be run.

    struct conversion {
        unsigned colour = no_colour;
        const adc* quantiser = nullptr;
    };
    struct edge {
        picoseconds time = long_ago;
        bool falling = false;
        conversion made;
        unsigned selected = no_colour; ///< After the edge.
    };
    using held_pixels = std::array<pixel_sample, colour_count>;
    /// One of a period's conversions, through a whole run.
    struct run_slot {
        edge last;
        std::array<pixel_samples, colour_count> pixels{};
        const colour_path* path = nullptr;
    };

    const edge& edge_at(std::size_t age) const { return edges_[(edge_count_ - 1 - age) % edges_.size()]; }
    bool is_fed(unsigned index) const { return analog_inputs()[index].is_connected(); }
    sampled_input& colour_input(unsigned index) { return input(input_pins_[index]); }
    std::uint16_t convert(picoseconds now, const colour_path& path, const adc* quantiser, const held_pixels& held);

    // In colour_runs.cpp.
    std::optional<std::size_t> steady_edges(picoseconds now, picoseconds period, bool rotating) const;
    void hold_runs(picoseconds now, picoseconds period, std::size_t count, run_slot* slots, std::size_t width);
    bool find_signals(const run_slot& slot, std::size_t count, float* signals_v) const;
    void find_levels(const run_slot& slot, const float* noise, bool rotating, std::size_t count, float* levels);
    bool convert_on_vectors(const run_slot* slots, std::size_t width, std::size_t count, bool rotating,
                            std::uint16_t* const* codes);
    void convert_one_by_one(const run_slot* slots, std::size_t width, picoseconds period, std::size_t count,
                            bool rotating, std::uint16_t* const* codes);
    void launch_runs(std::size_t edges, picoseconds period, std::size_t count, std::uint16_t* const* words);

    noise_key key_;
    std::array<pin, colour_count> input_pins_;
    bool in_bytes_ = false;
    three_state_output drivers_;
    std::array<colour_path, colour_count + 1> paths_;
    conversion next_;
    colour_path next_path_;

    gaussian_stream noise_;
    std::uint64_t conversions_ = 0; ///< One for each falling edge, so that no write shifts the noise of later pixels.
    pipeline words_;
    std::size_t latency_ = 0; ///< At the last falling edge.
    std::uint16_t word_ = 0;
    double signal_v_ = 0;
    double adc_input_lsb_ = 0;

    std::array<edge, 16> edges_;
    std::size_t edge_count_ = 0;
    picoseconds disturbed_ = 0;

    scratch<float> silence_;
    scratch<float> levels_;
    scratch<float> picked_noise_;
    scratch<std::uint16_t> codes_;
    scratch<std::uint16_t> bytes_;
};

} // namespace afesim::detail
