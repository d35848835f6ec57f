#include "platforms/imager/detail/rules/line_edges.hpp"

#include <afesim/core/detail/pin.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::board {

const pulse* line_edges::find(std::string_view name) const {
    const auto found = std::find_if(timing_.pulses.begin(), timing_.pulses.end(),
                                    [name](const pulse& each) { return detail::same_name(each.name, name); });
    return found == timing_.pulses.end() ? nullptr : &*found;
}

picoseconds line_edges::span(pixel_phase phase) const {
    return phase.time + std::llround(phase.share * static_cast<double>(period_));
}

bool line_edges::is_short(std::string_view name) const {
    const pulse* source = find(name);
    return source != nullptr && source->width && 2 * span(*source->width) < period_;
}

picoseconds line_edges::phase_of(const pulse& source, bool rising) const {
    return wrap(span(source.start)) + (rising != source.active_high ? span(source.width.value_or(pixel_phase{})) : 0);
}

picoseconds line_edges::first_edge(const pulse& source, bool rising) const {
    return static_cast<picoseconds>(source.pixels.value_or(window{}).from) * period_ + phase_of(source, rising);
}

picoseconds line_edges::leading_edge(std::string_view name) const {
    const pulse* source = find(name);
    return source == nullptr ? 0 : first_edge(*source, source->active_high);
}

picoseconds line_edges::next_edge(std::string_view clock, bool rising, picoseconds time) const {
    const pulse* source = find(clock);
    return source == nullptr ? time : time + wrap(first_edge(*source, rising) - time);
}

std::int64_t line_edges::latches_until(const latch_parameters& latch, picoseconds time) const {
    const pulse& clock = *find(latch.clock_pulse);
    const picoseconds before_hd = leading_edge("hd") - 1;
    std::int64_t latches = 0;
    for (const bool rising : {true, false}) {
        if (latch.edge == (rising ? latch_edge::falling : latch_edge::rising)) continue;
        for (unsigned number = 0; number < clock.per_pixel; ++number) {
            const picoseconds edge = first_edge(clock, rising) + period_ * number / clock.per_pixel;
            latches += floor_divide(time - edge, period_) - floor_divide(before_hd - edge, period_);
        }
    }
    return latches;
}

} // namespace afesim::board
