#include <afesim/afe/detail/shared_pins.hpp>

#include <algorithm>
#include <utility>

namespace afesim::detail {
namespace {

void report_contention(picoseconds now, chip_logic& chip, const pin& analog) {
    chip.log().report(pin_contention, now, [&] {
        return "The chip made " + std::string(analog.name) + " an output while something else was driving it";
    });
}

} // namespace

bool contention_watch::look(picoseconds now, bus_word wires, bus_word own, const bus_record* pixels) {
    const auto meets_pixels = [&](picoseconds time) {
        return pixels != nullptr && foreign_lines_ != 0 && (foreign_lines_ & ~undriven_lines(pixels->at(time))) != 0;
    };
    if (now > looked_) {
        const bool clashed = clashing_ || meets_pixels(now - 1);
        if (clashed && !reported_) {
            chip_.log().report(bus_contention, clashing_ ? looked_ : now, [&] {
                return "Something else drove " + std::string(bus_.name) + " while the chip's outputs were on";
            });
        }
        reported_ = clashed;
    }
    looked_ = now;
    const bool was_driven = foreign_lines_ != 0 || clashing_;
    const std::uint32_t all_lines = bit_range{0, bus_.width}.mask();
    foreign_lines_ = ~undriven_lines(wires) & undriven_lines(own) & all_lines;
    clashing_ = (unknown_lines(wires) & ~(own >> 16) & all_lines) != 0 || meets_pixels(now);
    if (was_driven || foreign_lines_ != 0 || clashing_) overhear(now, wires, own);
    return clashing_ && !reported_;
}

/// Where two drivers clash, the other one has the level that the chip has not.
void contention_watch::overhear(picoseconds now, bus_word wires, bus_word own) {
    const std::uint32_t high = (wires & ~(wires >> 16)) | (unknown_lines(wires) & ~own);
    const pin_mask resting = (undriven_lines(wires) << bus_.index) & rest_levels(chip_.description().pins);
    chip_.overhear(now, ((high << bus_.index) | resting) & bus_.mask());
}

void video_contention_watch::look(picoseconds now, chip_logic& chip, const std::vector<unsigned>& video_inputs) {
    const table<pin> pins = chip.description().pins;
    // On any other chip, analog_output counts pins of their own.
    if (std::none_of(pins.begin(), pins.end(), [](const pin& each) { return each.kind == pin_kind::analog_inout; }))
        return;
    const std::uint32_t driven_before = std::exchange(driven_, 0);
    for (const pin& each : pins) {
        if (each.kind != pin_kind::analog_in || !chip.analog_inputs()[each.index].is_connected()) continue;
        const bool takes_video = std::find(video_inputs.begin(), video_inputs.end(), each.index) != video_inputs.end();
        if (!takes_video || !chip.analog_output(each.index)) continue;
        driven_ |= 1U << each.index;
        if (((driven_before >> each.index) & 1U) == 0) report_contention(now, chip, each);
    }
}

void borrowed_input::drive(picoseconds now, chip_logic& chip) {
    if (!is_due(chip)) return;
    const bool begins = !driven_v_;
    driven_v_ = chip.analog_output(pin_.index);
    if (signal_ == nullptr) return;
    if (begins) released_v_ = signal_->read();
    try {
        if (!refused_) signal_->write(driven_v_.value_or(released_v_));
    } catch (const sc_core::sc_report&) { // The kernel's way of saying that another process writes the signal.
        refused_ = true;
    }
    if (refused_ && begins) report_contention(now, chip, pin_);
}

} // namespace afesim::detail
