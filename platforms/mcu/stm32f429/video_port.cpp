#include "platforms/mcu/stm32f429/video_port.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <utility>

namespace afesim::mcu::stm32 {

video_port::video_port(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(make_edge);
    sensitive << edge_due_;
    dont_initialize();
}

void video_port::prepare(const board::plan& planned, picoseconds line_period, picoseconds pixel_period) {
    const board::readout layout = planned.layout();
    bus_width_ = planned.afe.description->data_bus().width;
    splits_codes_ = layout.bytes != byte_order::whole_words;
    line_period_ = line_period;
    first_pixel_ = static_cast<picoseconds>(layout.active.from) * pixel_period;
    // A scanner that reads one colour a line takes three lines for a row.
    const std::size_t lines_in_row = planned.kind == board::imager_kind::scanner ? layout.active_lines.to : 1;
    active_time_ = static_cast<picoseconds>((layout.active.to - layout.active.from) * lines_in_row) * pixel_period;
}

void video_port::take(const frame_row& row) {
    const std::size_t codes = row.shape.width * row.shape.channels;
    std::vector<std::uint16_t> words;
    if (splits_codes_) {
        for (std::size_t i = 0; i < codes; ++i) {
            words.push_back(row.codes[i] >> 8);
            words.push_back(row.codes[i] & 0xff);
        }
    } else {
        words.assign(row.codes, row.codes + codes);
    }
    words_in_line_ = words.size();
    lines_ = row.shape.height;
    word_period_ = active_time_ / static_cast<picoseconds>(words.size());

    const picoseconds earliest = std::max(detail::time_now(), free_from_);
    const picoseconds start = (earliest + line_period_ - 1) / line_period_ * line_period_ + first_pixel_;
    free_from_ = start - first_pixel_ + active_time_;
    queue_.push_back({std::move(words), start, row.number + 1 == row.shape.height});
    if (queue_.size() == 1 && !frame_is_over_) plan_edge();
}

/// VSYNC falls one word before a frame's first line, and rises one word after its last.
void video_port::plan_edge() {
    const picoseconds now = detail::time_now();
    if (frame_is_over_) return edge_due_.notify(detail::kernel_time(word_period_));
    if (queue_.empty()) return;
    const queued_row& row = queue_.front();
    const picoseconds words_from_start = vsync_ ? -1 : hsync_ ? 0 : static_cast<picoseconds>(row.words.size());
    edge_due_.notify(detail::kernel_time(row.start + words_from_start * word_period_ - now));
}

void video_port::make_edge() {
    if (vsync_ || frame_is_over_) {
        vsync_ = std::exchange(frame_is_over_, false);
        on_change();
    } else {
        hsync_ = !hsync_;
        on_change();
        if (hsync_) {
            frame_is_over_ = queue_.front().is_last;
            queue_.pop_front();
        }
    }
    plan_edge();
}

} // namespace afesim::mcu::stm32
