#pragma once

#include "platforms/command/replay/recorded_memory.hpp"
#include "platforms/command/replay/recorded_waveform.hpp"
#include "platforms/command/replay/undefined_inputs.hpp"
#include "platforms/command/replay/word_collector.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::replay {

/// The part of the captures' time axis that is replayed. The chip's time 0 is `origin`.
struct replay_span {
    picoseconds origin = never;
    picoseconds length = 0;
    picoseconds sample_period = 0; ///< The coarsest among the captures that feed logic pins.
};

replay_span span_of(const surveyed_capture& capture, const pin_match& match);

/// Drives a chip from the matched signals, an instant at a time. It needs no simulation kernel.
class chip_player {
public:
    chip_player(detail::chip_logic& chip, const surveyed_capture& capture, const pin_match& match,
                const replay_span& span, std::function<void(const word_pair&)> on_word);

    /// Plays the next instant at which a captured line or the chip's bus changes. Returns false at the end.
    bool step();
    /// Lets the words that are on their way reach the bus.
    void finish();

    picoseconds now() const { return now_; }
    const captured_levels& captured() const { return captured_; }
    pin_mask inputs() const { return inputs_; }
    detail::bus_word driven() const { return driven_; }

private:
    void take_outputs(picoseconds until);
    void give_inputs(bool after_gap);

    detail::chip_logic& chip_;
    const pin& bus_;
    pin_mask rest_levels_;
    picoseconds length_;
    level_reader reader_;
    std::list<recorded_waveform> waveforms_;
    recorded_memory memory_;
    undefined_inputs undefined_;
    word_collector words_;
    captured_levels captured_;
    picoseconds now_ = long_ago;
    pin_mask inputs_;
    pin_mask buses_ = 0;
    pin_mask turning_off_ = 0;
    picoseconds released_ = long_ago; ///< When the chip last let go of its bus.
    detail::bus_word driven_ = detail::floating_bus;
};

} // namespace afesim::replay
