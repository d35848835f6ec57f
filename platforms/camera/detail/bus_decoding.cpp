#include "platforms/camera/detail/bus_decoding.hpp"

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <algorithm>

namespace afesim::board {

void decoding_settings::read(io::settings& config) {
    config.read("sink",
                {detail::flag("decode", follows_chip, "Undoes the output code and latency that the chip is set to"),
                 {"standard_shift", &standard_shift, detail::unit::none, -64, 64,
                  "Clocks by which the decoder misplaces the standard words of a differential code"}});
}

std::size_t bus_decoding::standard_column(const detail::bus_format& format, int latency) const {
    const line_edges line(plan_.timing);
    const std::string_view clock = plan_.afe.description->clock.name;
    picoseconds found = line.leading_edge(format.standard_pulse);
    if (format.pulse_taken_at_fall) found = line.next_edge(clock, false, found);
    const picoseconds launched = line.next_edge(clock, true, found) + (format.standard_clock - 1) * line.period();

    const std::int64_t latches = line.latches_until(plan_.sink, launched + format.output_hold);
    const auto columns = static_cast<std::int64_t>(plan_.timing.line_pixels);
    const std::int64_t column = latches - latency + plan_.decoding.standard_shift;
    return static_cast<std::size_t>((column % columns + columns) % columns);
}

void bus_decoding::follow(picoseconds now, const detail::bus_format& format) {
    if (!plan_.decoding.follows_chip) {
        if (!format.coding.is_plain())
            note_mismatch(now, "The chip codes its output, but sink.decode is off, so the words are read as binary");
        return;
    }
    const int latency = std::max(0, plan_.sink.latency + format.extra_latency);
    sink_.set_latency(latency);
    decoder_.coding = format.coding;
    sink_.decode = nullptr;
    if (!format.coding.is_plain()) sink_.decode = std::ref(decoder_);
    if (format.coding.difference_span == 0) return;
    decoder_.standard_column = standard_column(format, latency);
    if (line_edges(plan_.timing).find(format.standard_pulse) == nullptr)
        note_mismatch(now, "The differential code has no standard words, as [timing] lacks the pulse that places them");
    if (plan_.decoding.standard_shift != 0)
        note_mismatch(now, "The sink looks for the standard words of the differential code at the wrong clock, as "
                           "sink.standard_shift is not 0");
}

void bus_decoding::note_mismatch(picoseconds now, const char* message) {
    const detail::check& rule = rules::coding_mismatch;
    if (!mismatch_) mismatch_ = violation{std::string(rule.name), rule.level, 0, now, {}, {}, message};
    ++mismatch_->count;
}

} // namespace afesim::board
