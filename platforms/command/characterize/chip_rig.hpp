#pragma once

#include "platforms/command/characterize/video_generator.hpp"

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/timing/detail/line_sequencer.hpp>

namespace afesim::board {
class imager_board;
}

namespace afesim::characterize {

/// How the platform's firmware left its chip.
struct chip_setup {
    explicit chip_setup(const board::imager_board& finished);

    std::vector<register_write> writes;
    detail::pin_mask control_levels = 0;
};

/// What the generator plays in one line.
struct stimulus {
    /// Fills in the signals of the active pixels, which are 0 beforehand.
    std::function<void(float* signals_v, std::size_t count)> draw = {};
    double black_v = 0; ///< A signal in every pixel, the black ones too.
    double shift_v = 0; ///< Moves the reference level as well.
};

/// The codes of a line's active pixels, with those of a pixel side by side. A word that is not valid reads as 0.
using line_codes = std::vector<std::uint16_t>;

/// A chip by itself, with no kernel: the platform's pulses and register writes, a generator on every video input, and
/// a latch on its bus.
class chip_rig {
public:
    chip_rig(const subject& lab, const chip_setup& setup);

    /// False while the chip sends differences, which only a whole frame's decoder can add up.
    bool is_readable() const { return chip_->output_format().coding.difference_span == 0; }

    bool has_black_loop() const { return chip_->black_target_lsb().has_value(); }

    /// Plays one row. A scanner that takes a line for each colour gets three, and gives the codes of all.
    /// The first colour's code of pixel x is at x * stride(). Valid until the next call.
    const line_codes& row(const stimulus& input);
    std::size_t stride() const { return lab_.line.codes_per_pixel(); }
    std::size_t width() const { return lab_.line.width; }
    std::size_t lines_per_row() const { return lab_.line.lines_per_row(); }

    /// The PGA's field: the widest that holds a gain.
    const detail::field& gain_field() const { return *gain_field_; }
    /// Sets every colour's PGA, and any other gain to its default.
    void set_gain(unsigned code);

    /// From the sample of a pixel to the clock edge that launches its word, found with a step of this size. Empty if
    /// the codes show no step.
    std::optional<picoseconds> latency(double step_v);
    picoseconds pixel_period() const { return sequencer_.period(); }
    picoseconds clock_period() const { return chip_->checker().clock_period(); }

private:
    /// Passes pulses on, and can refuse runs, in which the bus keeps no record of what launched each word.
    struct gate final : detail::pulse_listener {
        explicit gate(detail::chip_logic& logic) : chip(logic) {}
        void set_pins(picoseconds now, detail::pin_mask levels) override { chip.set_pins(now, levels); }
        std::size_t repeat(picoseconds now, const detail::cadence& period, std::size_t count) override {
            return takes_runs ? chip.repeat(now, period, count) : 0;
        }
        detail::chip_logic& chip;
        bool takes_runs = true;
    };

    void play_line(const stimulus& input);
    void read_line();
    picoseconds latch_time(std::size_t word) const;
    std::size_t words_per_code() const { return lab_.line.bytes == byte_order::whole_words ? 1 : 2; }
    void set_field(const detail::field& part, unsigned code);

    const subject& lab_;
    std::unique_ptr<detail::chip_logic> chip_;
    const detail::field* gain_field_ = nullptr;
    detail::line_sequencer sequencer_;
    detail::line_transfer line_;
    video_generator generator_;
    gate gate_{*chip_};
    detail::pattern_player player_;
    std::vector<picoseconds> latch_phases_;
    std::vector<float> signals_v_;
    std::vector<detail::bus_word> words_;
    line_codes codes_;
};

} // namespace afesim::characterize
