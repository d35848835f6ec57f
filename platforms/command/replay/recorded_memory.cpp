#include "platforms/command/replay/recorded_memory.hpp"

#include <boost/algorithm/string/predicate.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace afesim::replay {
namespace {

const std::string memory_scope = "afe.memory.";

} // namespace

bool recorded_memory::is_cell(const io::capture_signal& signal) {
    return boost::starts_with(signal.name, memory_scope);
}

bool recorded_memory::is_in(const surveyed_capture& capture) {
    const auto& signals = capture.header().signals;
    return std::any_of(signals.begin(), signals.end(), is_cell);
}

recorded_memory::recorded_memory(detail::chip_logic& chip, const surveyed_capture& capture, picoseconds origin) {
    // A trace that is whole from power-up has nothing to restore.
    if (!is_in(capture) || (capture.survey.start == 0 && capture.survey.gaps == 0)) return;
    for (const detail::memory_cell& cell : chip.memory())
        for (const io::capture_signal& signal : capture.header().signals) {
            if (signal.leaf != cell.name || signal.name != memory_scope + cell.name) continue;
            cells_.push_back(cell);
            channels_.push_back(signal.channel);
        }
    cursor_.emplace(capture, channels_, origin);
    begins_late_ = capture.survey.start != 0;
}

void recorded_memory::restore(picoseconds now) {
    if (!cursor_) return;
    std::map<std::uint32_t, double> values;
    for (; cursor_->time() <= now; cursor_->advance()) {
        const io::capture_event& event = cursor_->event();
        if (event.what == io::capture_event::type::value && !std::isnan(event.number))
            values[event.channel] = event.number;
    }
    for (std::size_t i = 0; i < cells_.size(); ++i)
        if (const auto value = values.find(channels_[i]); value != values.end() && value->second != cells_[i].read(now))
            cells_[i].write(now, value->second);
}

} // namespace afesim::replay
