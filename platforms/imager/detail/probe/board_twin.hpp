#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/probe/board_inputs.hpp"

#include <afesim/timing/detail/step_cursor.hpp>

namespace afesim::probe {

/// A second sensor and chip, without a kernel, which are taken through the board's inputs after it. They come to the
/// same states, since noise depends only on position. So a trace can choose its windows with hindsight.
class board_twin {
public:
    board_twin(const board::imager_board& source, board_inputs& inputs);

    /// Whether the line of that span must be played edge by edge. Only then does it show anything.
    std::function<bool(picoseconds from, picoseconds to)> needs_edges;

    /// Takes all that happens before `time`.
    void run_until(picoseconds time);
    /// All before this has been taken.
    picoseconds time() const { return time_; }
    bool shows_edges() const { return by_edges_; }
    /// When the next pin or net changes.
    picoseconds next_change() const;

    detail::chip_logic& chip() { return *chip_; }
    detail::table<detail::pin> sensor_pins() const { return sensor_->pins(); }
    /// By the sensor's outputs.
    const detail::waveform& video(unsigned index) const { return *video_.at(index); }
    /// By the pulse's place in the design.
    bool pulse_level(std::size_t index) const { return ((pulse_levels_ >> index) & 1U) != 0; }
    /// By the net's place in the netlist.
    detail::bus_word net_word(std::size_t index) const { return net_words_[index]; }
    detail::bus_word data_word() const { return chip_->output().at(time_ - 1); }

private:
    void take(picoseconds now, const line_series& lines);
    void take(picoseconds now, const chip_levels& pins);
    void take(picoseconds now, const sensor_levels& pins) { sensor_->set_pins(now, pins.levels); }
    void take(picoseconds, const net_level& level) { net_words_[level.net] = level.word; }
    void take(picoseconds now, const detail::chip_change& change);
    void take(picoseconds, const sensor_change& change) { change.apply(*sensor_); }

    void play_line_until(picoseconds time);
    void end_line();
    void connect_video();

    const board::imager_board& source_;
    board_inputs& inputs_;
    std::unique_ptr<detail::sensor_logic> sensor_;
    std::unique_ptr<detail::chip_logic> chip_;
    detail::pattern_player sensor_player_;
    detail::pattern_player chip_player_;
    std::vector<const detail::waveform*> video_;
    bool is_wired_ = false;
    picoseconds time_ = 0;
    picoseconds line_end_ = never;
    bool by_edges_ = true;

    detail::program_cache programs_; ///< A pulse's bit is its place in the design.
    detail::step_cursor cursor_;
    detail::pin_step next_step_{never};
    detail::pin_mask pulse_levels_ = 0;
    std::vector<detail::bus_word> net_words_;
};

} // namespace afesim::probe
