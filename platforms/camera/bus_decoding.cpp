#include "platforms/camera/bus_decoding.hpp"

#include "platforms/camera/camera_plan.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::camera {
namespace {

/// The times of a line's edges, from the line's start.
class line_edges {
public:
    explicit line_edges(const timing_parameters& timing)
        : timing_(timing), period_(from_seconds(1 / timing.pixel_clock_hz)) {}

    picoseconds period() const { return period_; }
    bool has(std::string_view name) const { return find(name) != nullptr; }

    picoseconds leading_edge(std::string_view name) const {
        const pulse* source = find(name);
        if (source == nullptr) return 0;
        return static_cast<picoseconds>(source->pixels.value_or(window{}).from) * period_ + phase(*source, false);
    }

    /// The first such edge of a clock at or after `time`.
    picoseconds next_edge(std::string_view clock, bool rising, picoseconds time) const {
        const pulse* source = find(clock);
        return source == nullptr ? time : time + wrap(phase(*source, rising != source->active_high) - time);
    }

private:
    const pulse* find(std::string_view name) const {
        const auto found = std::find_if(timing_.pulses.begin(), timing_.pulses.end(),
                                        [name](const pulse& each) { return detail::same_name(each.name, name); });
        return found == timing_.pulses.end() ? nullptr : &*found;
    }
    picoseconds wrap(picoseconds time) const { return (time % period_ + period_) % period_; }
    picoseconds phase(const pulse& source, bool trailing) const {
        const pixel_phase width = trailing ? source.width.value_or(pixel_phase{}) : pixel_phase{};
        return wrap(source.start.time + width.time +
                    std::llround((source.start.share + width.share) * static_cast<double>(period_)));
    }

    const timing_parameters& timing_;
    picoseconds period_;
};

} // namespace

void decoding_settings::read(io::settings& config) {
    config.read("sink",
                {detail::flag("decode", follows_chip, "Undoes the output code and latency that the chip is set to"),
                 {"standard_shift", &standard_shift, detail::unit::none, -64, 64,
                  "Clocks by which the decoder misplaces the standard words of a differential code"}});
}

std::size_t bus_decoding::standard_column(const detail::bus_format& format, int latency) const {
    const line_edges line(design_.timing);
    const std::string_view clock = design_.afe.description->clock.name;
    picoseconds found = line.leading_edge(format.standard_pulse);
    if (format.pulse_taken_at_fall) found = line.next_edge(clock, false, found);
    const picoseconds launched = line.next_edge(clock, true, found) + (format.standard_clock - 1) * line.period();

    const auto latch_from = [&](picoseconds time) {
        return line.next_edge(design_.sink.clock_pulse, design_.sink.edge != latch_edge::falling, time);
    };
    const std::int64_t latches =
        (latch_from(launched + format.output_hold + 1) - latch_from(line.leading_edge("hd"))) / line.period();
    const auto columns = static_cast<std::int64_t>(design_.timing.line_pixels);
    const std::int64_t column = latches - latency + design_.decoding.standard_shift;
    return static_cast<std::size_t>((column % columns + columns) % columns);
}

void bus_decoding::follow(picoseconds now, const detail::bus_format& format) {
    if (!design_.decoding.follows_chip) {
        if (!format.coding.is_plain())
            note_mismatch(now, "The chip codes its output, but sink.decode is off, so the words are read as binary");
        return;
    }
    const int latency = std::max(0, design_.sink.latency + format.extra_latency);
    sink_.set_latency(latency);
    decoder_.coding = format.coding;
    sink_.decode = nullptr;
    if (!format.coding.is_plain()) sink_.decode = std::ref(decoder_);
    if (format.coding.difference_span == 0) return;
    decoder_.standard_column = standard_column(format, latency);
    if (!line_edges(design_.timing).has(format.standard_pulse))
        note_mismatch(now, "The differential code has no standard words, as [timing] lacks the pulse that places them");
    if (design_.decoding.standard_shift != 0)
        note_mismatch(now, "The sink looks for the standard words of the differential code at the wrong clock, as "
                           "sink.standard_shift is not 0");
}

void bus_decoding::note_mismatch(picoseconds now, const char* message) {
    if (!mismatch_) mismatch_ = violation{"coding_mismatch", severity::error, 0, now, {}, {}, message};
    ++mismatch_->count;
}

} // namespace afesim::camera
