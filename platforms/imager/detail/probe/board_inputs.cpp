#include "platforms/imager/detail/probe/board_inputs.hpp"

#include <utility>

namespace afesim::probe {
namespace {

std::size_t scenes_in(const board_input& input) {
    const auto* change = std::get_if<sensor_change>(&input.what);
    return change != nullptr && change->holds_a_scene ? 1 : 0;
}

} // namespace

void board_inputs::add(board_input input) {
    scenes_ += scenes_in(input);
    entries_.push_back(std::move(input));
}

void board_inputs::add(const detail::line_transfer& line) {
    auto* series = entries_.empty() ? nullptr : std::get_if<line_series>(&entries_.back().what);
    if (series != nullptr && series->next.pattern == line.pattern &&
        series->next.start + series->count * line.pattern->duration() == line.start)
        ++series->count;
    else
        add({line.start, line_series{line}});
}

board_input board_inputs::take() {
    board_input& first = entries_.front();
    if (auto* series = std::get_if<line_series>(&first.what); series != nullptr && series->count > 1) {
        board_input one{first.time, line_series{series->next}};
        first.time = series->next.start = series->next.end();
        --series->count;
        return one;
    }
    board_input taken = std::move(first);
    entries_.pop_front();
    scenes_ -= scenes_in(taken);
    return taken;
}

} // namespace afesim::probe
