#include "platforms/imager/detail/probe/board_twin.hpp"

#include <algorithm>
#include <utility>

namespace afesim::probe {
namespace {

detail::pattern_player::pin_names bits_of(const std::vector<pulse>& pulses) {
    detail::pattern_player::pin_names bits;
    for (const pulse& each : pulses) bits.emplace_back(each.name, detail::pin_mask{1} << bits.size());
    return bits;
}

} // namespace

board_twin::board_twin(const board::imager_board& source, board_inputs& inputs)
    : source_(source), inputs_(inputs), sensor_(source.make_sensor_logic()), chip_(source.plan().afe.make_logic()),
      sensor_player_(sensor_->pins(), *sensor_), chip_player_(chip_->description().pins, *chip_),
      programs_(bits_of(source.plan().timing.pulses)), net_words_(source.wires().nets().nets().size()) {
    for (const detail::pin& each : sensor_->pins())
        if (each.kind == detail::pin_kind::analog_out) video_.push_back(&sensor_->video(each.index).record_steps());
    for (detail::sampled_input& input : chip_->analog_inputs()) input.keep_capacitor_exact();
    const std::vector<pulse>& pulses = source.plan().timing.pulses;
    for (std::size_t index = 0; index < pulses.size(); ++index)
        if (!pulses[index].active_high) pulse_levels_ |= detail::pin_mask{1} << index;
}

void board_twin::connect_video() {
    for (const detail::pin& each : chip_->description().pins)
        if (const auto output = source_.wires().video_source(each)) chip_->connect(each.index, video_[*output]);
}

void board_twin::run_until(picoseconds time) {
    if (!std::exchange(is_wired_, true)) {
        connect_video();
        chip_->add_connected(detail::chip_wiring::of(source_.afe()).bound_pins());
    }
    while (inputs_.next_time() < time) {
        const board_input input = inputs_.take();
        play_line_until(input.time);
        std::visit([&](const auto& what) { take(input.time, what); }, input.what);
    }
    play_line_until(time);
    time_ = time;
}

void board_twin::play_line_until(picoseconds time) {
    chip_player_.play_until(time);
    if (line_end_ <= time) end_line();
    for (; next_step_.time < time; next_step_ = cursor_.next(pulse_levels_))
        pulse_levels_ = next_step_.applied_to(pulse_levels_);
    if (!by_edges_) return;
    for (detail::bus_record* record : {&chip_->output(), &chip_->readback()})
        while (record->next_time() < time) record->take_next();
}

void board_twin::end_line() {
    const picoseconds last = std::exchange(line_end_, never) - 1;
    chip_->flush(last);
    chip_->output().forget_before(last);
    chip_->readback().forget_before(last);
    by_edges_ = true;
}

picoseconds board_twin::next_change() const {
    return std::min({inputs_.next_time(), next_step_.time, chip_->output().next_time()});
}

void board_twin::take(picoseconds now, const line_series& lines) {
    detail::line_transfer line = lines.next;
    // A line of one pixel is a rest, which may last until windows come that are not known yet. And the video's last
    // step in a line shapes the beginning of the next.
    if (line.pattern->pixels == 1 || needs_edges(now, line.end() + 2 * line.pattern->period)) line.edge_by_edge = true;
    by_edges_ = line.edge_by_edge;
    line_end_ = line.end();

    sensor_->begin_line(line);
    sensor_player_.begin(line);
    sensor_player_.play_until(line.end());
    for (unsigned index = 0; index < video_.size(); ++index) video_[index] = &sensor_->video(index).finish_line();
    connect_video();
    chip_->add_connected(chip_player_.pins_driven_by(line));
    chip_player_.begin(line);

    const detail::pin_program& program = programs_.program_for(line.pattern);
    if (by_edges_) {
        cursor_.begin(program, now);
        next_step_ = cursor_.next(pulse_levels_);
    } else {
        for (const detail::pin_step& step : program.stretches.back().steps)
            pulse_levels_ = step.applied_to(pulse_levels_);
    }
}

void board_twin::take(picoseconds now, const chip_levels& pins) {
    chip_player_.set_real_pins(now, pins.levels);
    chip_->set_undriven(pins.undriven);
}

void board_twin::take(picoseconds now, const detail::chip_change& change) {
    if (chip_->registers().next_queued_time() <= now) chip_->flush(now);
    change(*chip_);
}

} // namespace afesim::probe
