#pragma once

#include <afesim/core/detail/processes.hpp>
#include <afesim/platforms/imager/imager.hpp>

#include <deque>

namespace afesim::board {
class plan;
}

namespace afesim::mcu::stm32 {

/// The syncs, the pixel clock and the data lines that come to the microcontroller. A row is known only once the sink
/// has taken it, so it is played here in a later line, at its own place within the line. Only the syncs are events.
class video_port final : public sc_core::sc_module {
public:
    explicit video_port(const sc_core::sc_module_name& name);

    void prepare(const board::plan& planned, picoseconds line_period, picoseconds pixel_period);
    void take(const frame_row& row);

    /// Both are high outside the active pixels.
    bool hsync() const { return hsync_; }
    bool vsync() const { return vsync_; }
    /// The words of the line in which HSYNC is low. They stay until on_change has been told of its end.
    const std::vector<std::uint16_t>& words() const { return queue_.front().words; }

    /// These hold from the first fall of VSYNC.
    unsigned bus_width() const { return bus_width_; }
    picoseconds word_period() const { return word_period_; }
    std::size_t words_in_line() const { return words_in_line_; }
    std::size_t lines() const { return lines_; }

    /// Called for each edge of a sync.
    std::function<void()> on_change;

private:
    AFESIM_HAS_PROCESS(video_port);

    struct queued_row {
        std::vector<std::uint16_t> words;
        picoseconds start;
        bool is_last;
    };

    void make_edge();
    void plan_edge();

    unsigned bus_width_ = 0;
    bool splits_codes_ = false;
    picoseconds line_period_ = 0, first_pixel_ = 0, active_time_ = 0, word_period_ = 0;
    std::size_t words_in_line_ = 0, lines_ = 0;

    std::deque<queued_row> queue_;
    picoseconds free_from_ = 0;
    bool hsync_ = true, vsync_ = true, frame_is_over_ = false;
    sc_core::sc_event edge_due_;
};

} // namespace afesim::mcu::stm32
