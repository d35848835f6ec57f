#include "tb/models/afe/verdict/sketch.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::test::verdict {
namespace {

constexpr picoseconds longest_wait_in_access = 400_ns;
constexpr picoseconds past_rounding = 4;
constexpr picoseconds deepest_reversal = 4_ns;

} // namespace

picoseconds draw_time(random_source& random, picoseconds low, picoseconds high) {
    switch (random() % 4) {
    case 0: return low;
    case 1: return high;
    default: return low + static_cast<picoseconds>(random() % static_cast<std::uint64_t>(high - low + 1));
    }
}

std::size_t sketch::add(const detail::pin& input, unsigned level, bool is_fixed) {
    edges_.push_back({input, level, false, is_fixed});
    return edges_.size() - 1;
}

std::size_t sketch::add_level(const detail::pin& input) {
    edges_.push_back({input, input.rest == detail::rests::high ? 0U : 1U, true});
    return edges_.size() - 1;
}

sketch::limit& sketch::require(std::string rule, std::size_t from, std::size_t to, picoseconds min, picoseconds max) {
    return limits_.emplace_back(limit{std::move(rule), from, to, min, max});
}

sketch::range sketch::allowed(const limit& each) const {
    const picoseconds longest = period_ == 0 ? each.min + longest_wait_in_access : std::llround(1.4 * period_);
    const double wrap = each.to_next_pixel ? period_ : 0;
    return {each.min - std::llround(std::floor(wrap)), std::min(each.max, longest) - std::llround(std::ceil(wrap))};
}

sketch::range sketch::place_for(const limit& each, bool moves_to, range wanted) const {
    if (moves_to) return {edges_[each.from].time + wanted.low, edges_[each.from].time + wanted.high};
    return {edges_[each.to].time - wanted.high, edges_[each.to].time - wanted.low};
}

sketch::range sketch::room_for(std::size_t index, const limit* broken, bool moves_to) const {
    range room;
    for (const limit& each : limits_) {
        if (each.from == each.to && broken == nullptr) continue;
        for (const bool as_to : {false, true}) {
            if ((as_to ? each.to : each.from) != index || (&each == broken && as_to == moves_to)) continue;
            const range place = place_for(each, as_to, allowed(each));
            room = {std::max(room.low, place.low), std::min(room.high, place.high)};
        }
    }
    return room;
}

bool sketch::find_earliest_times() {
    for (std::size_t pass = 0; pass <= edges_.size(); ++pass) {
        bool has_moved = false;
        const auto put_off = [&](std::size_t index, picoseconds earliest) {
            has_moved = has_moved || edges_[index].time < earliest;
            edges_[index].time = std::max(edges_[index].time, earliest);
        };
        for (const limit& each : limits_) {
            put_off(each.to, edges_[each.from].time + allowed(each).low);
            put_off(each.from, edges_[each.to].time - allowed(each).high);
        }
        if (!has_moved) return true;
    }
    return false;
}

bool sketch::draw(random_source& random) {
    if (!find_earliest_times()) return false;
    for (std::size_t step = 0; step < 4 * edges_.size(); ++step) {
        const std::size_t index = random() % edges_.size();
        const range room = room_for(index);
        edges_[index].time = draw_time(random, room.low, room.high);
    }
    const auto by_time = [](const edge& a, const edge& b) { return a.time < b.time; };
    const picoseconds earliest = std::min_element(edges_.begin(), edges_.end(), by_time)->time;
    for (edge& each : edges_) each.time -= earliest;
    return true;
}

std::optional<sketch::slip> sketch::draw_breach(random_source& random, const std::string& rule) const {
    std::vector<const limit*> candidates;
    for (const limit& each : limits_)
        if (each.rule == rule) candidates.push_back(&each);
    if (candidates.empty()) return std::nullopt;
    const limit& broken = *candidates[random() % candidates.size()];
    // A level comes in few pixels, so it has to be the edge that moves.
    const bool moves_to = edges_[broken.to].is_level || (!edges_[broken.from].is_level && random() % 2 == 0);
    const std::size_t index = moves_to ? broken.to : broken.from;

    const range legal = allowed(broken);
    const picoseconds zero = legal.low - broken.min;
    range wanted{zero + (broken.is_signed ? -deepest_reversal : past_rounding), legal.low - past_rounding};
    if (broken.max != never && random() % 2 == 0) wanted = {legal.high + past_rounding, legal.high + broken.max / 4};
    const range place = place_for(broken, moves_to, wanted);
    const range room = room_for(index, &broken, moves_to);
    const range both{std::max(place.low, room.low), std::min(place.high, room.high)};
    if (edges_[index].is_fixed || both.low > both.high) return std::nullopt;
    return slip{index, draw_time(random, both.low, both.high)};
}

} // namespace afesim::test::verdict
