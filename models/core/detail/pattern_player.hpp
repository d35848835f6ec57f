#pragma once

#include <afesim/core/detail/cadence.hpp>
#include <afesim/core/detail/edge_timer.hpp>
#include <afesim/core/detail/jittered_steps.hpp>
#include <afesim/core/detail/table.hpp>

namespace afesim::detail {

/// A model's behaviour, which is the same object in both accuracies. Pin mode only ever calls set_pins.
class pulse_listener {
public:
    virtual ~pulse_listener() = default;

    /// Times do not decrease. Levels given at time 0 are where the pins start, not edges.
    virtual void set_pins(picoseconds now, pin_mask levels) = 0;

    /// The edges of (now - period, now] are about to come up to `count` more times, with nothing in between. Returns
    /// how many of those periods it dealt with in one go; the rest come edge by edge, so 0 is always correct.
    virtual std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) = 0;

    /// The pins for which repeat() heeds cadence::early_pins, so that a run can be offered a pixel sooner. Of a chip,
    /// these are pins whose effect is complete one period after they move.
    virtual pin_mask gates() const { return 0; }
};

/// Line mode. Plays a line's pulses to a listener edge by edge wherever something changes, and offers it each steady
/// stretch as a whole. Odd timing therefore needs no special case: at worst it is as slow as playing every edge.
class pattern_player {
public:
    using pin_names = std::vector<std::pair<std::string, pin_mask>>;

    pattern_player(pin_names pins, pin_mask rest_levels, pulse_listener& listener);
    pattern_player(table<pin> pins, pulse_listener& listener);

    pin_mask pins_driven_by(const line_transfer& line) {
        return program_ != nullptr ? driven_ : programs_.program_for(line.pattern).driven;
    }
    void begin(const line_transfer& line);
    /// Plays the edges before `time`.
    void play_until(picoseconds time);
    /// The levels of the model's real pins, such as a serial port. Where the pattern drives a pin too, the real one
    /// counts only while it is away from its rest level.
    void set_real_pins(picoseconds now, pin_mask levels);

private:
    void play_stretches(picoseconds time);
    void play_jittered(picoseconds time);
    void offer_jittered_run(picoseconds time);
    bool take(picoseconds time, const pin_step& step);
    void end_pixel(pin_mask ignored);
    pin_mask merged_levels() const;

    program_cache programs_;
    pin_mask rest_levels_;
    pulse_listener& listener_;
    const pin_program* program_ = nullptr;
    pin_mask gates_ = 0;
    pin_mask pattern_levels_ = 0;
    pin_mask real_levels_;
    pin_mask driven_ = 0;

    picoseconds start_ = 0;
    std::size_t stretch_ = 0;
    std::size_t pixel_ = 0;
    std::size_t step_ = 0;

    struct pixel_edges {
        pin_mask rising = 0;
        pin_mask falling = 0;
    };
    pixel_edges current_;
    pixel_edges previous_;
    pin_mask pixel_entry_levels_ = 0;
    bool disturbed_ = false;
    bool steady_ = false;
    bool offers_runs_ = true;

    jittered_steps jittered_;
    period_jitter last_period_;
    unsigned short_runs_ = 0; ///< In a row.
    std::size_t next_offer_ = 0;
};

/// The levels at which a model's inputs rest.
pin_mask rest_levels(table<pin> pins);

} // namespace afesim::detail
