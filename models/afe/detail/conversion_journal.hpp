#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/core/detail/event_log.hpp>
#include <afesim/core/detail/jitter_log.hpp>

namespace afesim::detail {

/// What one conversion took, and where its word goes. Times count from the conversion; samples lie before it.
struct conversion_record {
    sample_times held;       ///< long_ago for a sample that is not this pixel's.
    double filter_tau_s = 0; ///< Ahead of the samples.
    picoseconds sampling_delay = 0;
    unsigned colour = 0;
    bool in_bytes = false;
    picoseconds clock_period = 0;
    std::int64_t pipeline = 0; ///< Its word is valid so many conversions later,
    picoseconds to_bus = 0;    ///< and this long after that one.
    pixel_gate black_clamp;
    pixel_gate blanking;

    bool operator==(const conversion_record& other) const;
};

/// Stands between a chip and its pins, and notes each conversion of the sensor's video.
class conversion_journal final : public pulse_listener {
public:
    /// It also keeps the levels of the pins that are `watched`, and of the chip's gates.
    conversion_journal(chip_logic& chip, std::size_t per_pixel, pin_mask watched);

    void set_pins(picoseconds now, pin_mask levels) override;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) override;
    pin_mask gates() const override { return chip_.gates(); }

    const chip_description& description() const { return chip_.description(); }
    const event_log<conversion_record>& conversions() const { return conversions_; }
    /// As they are on the pins, before any inversion.
    const event_log<pin_mask>& levels() const { return watched_levels_; }
    const jitter_log& jitter() const { return jitter_; }
    void forget_before(picoseconds time);

private:
    void note_conversion(picoseconds now, picoseconds clock_period);
    void watch_gates(picoseconds now, const conversion_path& path);

    chip_logic& chip_;
    pin_mask clock_;
    std::size_t per_pixel_;
    pin_mask watched_;
    pin_mask levels_ = 0;
    std::array<edge_timer, 2> clock_edges_; ///< Falling, rising.
    event_log<conversion_record> conversions_;
    event_log<pin_mask> watched_levels_;
    jitter_log jitter_;
    bool has_just_converted_ = false;
    bool last_was_sampled_ = false;
};

} // namespace afesim::detail
