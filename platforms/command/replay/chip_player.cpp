#include "platforms/command/replay/chip_player.hpp"

#include <algorithm>

namespace afesim::replay {
namespace {

constexpr picoseconds longest_turn_off = 50_ns;

} // namespace

replay_span span_of(const surveyed_capture& capture, const pin_match& match) {
    picoseconds start = capture.survey.start, end = capture.survey.end, sample_period = 0;
    for (const pin_match::logic_line& line : match.lines) {
        const surveyed_capture& source = *line.source.capture;
        start = std::min(start, source.survey.start + source.offset);
        end = std::max(end, source.survey.end + source.offset);
        sample_period = std::max(sample_period, source.survey.sample_period);
    }
    return {start, end - start, sample_period};
}

chip_player::chip_player(detail::chip_logic& chip, const surveyed_capture& capture, const pin_match& match,
                         const replay_span& span, std::function<void(const word_pair&)> on_word)
    : chip_(chip), bus_(chip.description().data_bus()), rest_levels_(detail::rest_levels(chip.description().pins)),
      length_(span.length), reader_(chip.description_at_supplies(), capture, match, span.origin),
      memory_(chip, capture, span.origin), undefined_(chip.description(), match, chip.log()),
      words_(bus_.width, std::move(on_word)), inputs_(rest_levels_) {
    for (const pin& each : chip.description().pins) buses_ |= each.width > 1 || each.is_two_way() ? each.mask() : 0;
    chip.checker().set_uncertainty(span.sample_period);
    chip.add_connected(match.inputs());
    for (const pin_match::analog_input& input : match.analog_inputs)
        chip.connect(input.to->index, &waveforms_.emplace_back(input.source, span.origin));
}

bool chip_player::step() {
    const bool is_first = now_ == long_ago;
    const picoseconds next = is_first ? 0 : std::min(reader_.time(), chip_.output().next_time());
    if (next > length_) return false;
    now_ = next;
    take_outputs(now_);
    const bool was_in_gap = captured_.in_gap;
    captured_ = reader_.read_until(now_);
    if (captured_.in_gap) {
        take_outputs(never - 1);
        words_.finish();
    } else {
        words_.capture_changed(now_, captured_.data_bus);
        give_inputs(was_in_gap);
        if (was_in_gap || (is_first && memory_.begins_late())) {
            words_.skip_pipeline();
            memory_.restore(now_);
        }
    }
    return true;
}

void chip_player::take_outputs(picoseconds until) {
    while (chip_.output().next_time() <= until) {
        const detail::bus_record::change change = chip_.output().take_next();
        if (driven_ != detail::floating_bus && change.word == detail::floating_bus) released_ = change.time;
        driven_ = change.word;
        words_.model_changed(change);
    }
    while (chip_.readback().next_time() <= until) chip_.readback().take_next();
}

void chip_player::give_inputs(bool after_gap) {
    // A line of the data bus is an input only while the chip does not drive it, and nobody needs to.
    const pin_mask chip_drives = (~detail::undriven_lines(driven_) << bus_.index) & bus_.mask();
    // A simulator's bus may pass through X as the chip lets go of it.
    if (now_ - released_ <= longest_turn_off || chip_drives != 0) turning_off_ = bus_.mask();
    turning_off_ &= captured_.unknown;
    const pin_mask resting = ~captured_.given | (bus_.mask() & (chip_drives | captured_.floating | turning_off_));
    const pin_mask undefined = (captured_.unknown | captured_.floating) & ~resting;
    const detail::pin_change change{inputs_,
                                    (rest_levels_ & resting) | (inputs_ & undefined) | (captured_.high & ~resting)};
    inputs_ = change.after;

    undefined_.observe(now_, undefined, captured_, change);
    if (after_gap) {
        chip_.restart_pins(now_, inputs_);
    } else {
        if (const pin& clock = chip_.description().clock; change.changed(clock))
            words_.clock_moved(now_, change.is_high(clock), chip_.output_format().high_byte);
        chip_.set_pins(now_, inputs_);
    }
    chip_.set_undriven(buses_ & (captured_.floating | captured_.unknown | (bus_.mask() & ~captured_.given)));
    const pin_mask defined = captured_.given & ~captured_.floating & ~captured_.unknown;
    chip_.overhear(now_, (captured_.high & defined) | (rest_levels_ & ~defined));
}

void chip_player::finish() {
    take_outputs(never - 1);
    words_.finish();
    undefined_.finish(captured_);
}

} // namespace afesim::replay
