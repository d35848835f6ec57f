#include "platforms/command/replay/level_reader.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::replay {

threshold_detector::threshold_detector(const wire& source, const chip_description& chip, picoseconds origin)
    : cursor_(*source.capture, {source.signal->channel}, origin), low_v_(chip.input_low_v), high_v_(chip.input_high_v),
      interpolates_(source.capture->survey.interpolates) {
    advance();
}

void threshold_detector::advance() {
    for (change_time_ = never; change_time_ == never && cursor_.time() != never; cursor_.advance()) {
        const picoseconds time = cursor_.time();
        const double voltage = cursor_.event().number;
        if (cursor_.event().what != io::capture_event::type::value || std::isnan(voltage)) continue;
        if (!level_) {
            // A first sample between the thresholds is taken for the nearer level.
            level_ = voltage > (low_v_ + high_v_) / 2;
            change_time_ = time;
        } else if (*level_ ? voltage <= low_v_ : voltage >= high_v_) {
            const double threshold_v = *level_ ? low_v_ : high_v_;
            const double beyond =
                interpolates_ && voltage != sample_v_ ? (voltage - threshold_v) / (voltage - sample_v_) : 0;
            level_ = !*level_;
            change_time_ = time - std::llround(beyond * static_cast<double>(time - sample_time_));
        }
        sample_time_ = time;
        sample_v_ = voltage;
    }
}

level_reader::level_reader(const chip_description& chip, const surveyed_capture& capture, const pin_match& match,
                           picoseconds origin) {
    std::vector<std::uint32_t> channels;
    for (const logic_line& line : match.lines) {
        if (line.source.needs_thresholds()) {
            detectors_.emplace_back(&line, threshold_detector(line.source, chip, origin));
            continue;
        }
        const std::uint32_t channel = line.source.signal->channel;
        channels.push_back(channel);
        lines_by_channel_.resize(std::max<std::size_t>(lines_by_channel_.size(), channel + 1));
        lines_by_channel_[channel].push_back(&line);
    }
    cursor_.emplace(capture, channels, origin);
    levels_.given = match.tied;
    levels_.high = match.tied_high;
}

picoseconds level_reader::time() const {
    picoseconds next = cursor_->time();
    for (const auto& [line, detector] : detectors_) next = std::min(next, detector.time());
    return next;
}

const captured_levels& level_reader::read_until(picoseconds now) {
    for (; cursor_->time() <= now; cursor_->advance()) take(cursor_->event());
    for (auto& [line, detector] : detectors_)
        for (; detector.time() <= now; detector.advance()) set_line(*line, detector.level(), false);
    return levels_;
}

void level_reader::take(const io::capture_event& event) {
    if (event.what != io::capture_event::type::value) {
        levels_.in_gap = event.what == io::capture_event::type::gap_begins;
        return;
    }
    for (const logic_line* line : lines_by_channel_[event.channel])
        set_line(*line, event.logic.bits >> line->source.bit & 1, event.logic.undefined >> line->source.bit & 1);
}

void level_reader::set_line(const logic_line& line, bool bit, bool undefined) {
    const auto put = [](std::uint32_t& word, std::uint32_t mask, bool set) { word = set ? word | mask : word & ~mask; };
    if (!undefined) bit ^= line.inverted;
    levels_.given |= line.input;
    put(levels_.high, line.input, bit && !undefined);
    put(levels_.unknown, line.input, bit && undefined);
    put(levels_.floating, line.input, !bit && undefined);
    put(levels_.data_bus, line.data_line, bit);
    put(levels_.data_bus, line.data_line << 16, undefined);
}

} // namespace afesim::replay
