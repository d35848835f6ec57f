#include <afesim/core/detail/timing_breach.hpp>

#include <algorithm>
#include <optional>

namespace afesim::detail {
namespace {

/// Oldest first. Their offsets are from time 0, and their directions are those that the rules see.
std::vector<pin_edge> remembered_edges(const pulse_history& pulses, const edges& wanted) {
    std::vector<pin_edge> found;
    for (const bool rose : {true, false}) {
        for (pin_mask left = rose ? wanted.rising : wanted.falling; left != 0; left &= left - 1) {
            const auto line = static_cast<unsigned>(lowest_bit(left));
            const pin_mask input = pin_mask{1} << line;
            const edge_timer& timer = pulses.of(rose ? edges{input, 0} : edges{0, input});
            for (const picoseconds time : {timer.earlier(), timer.previous(), timer.last()})
                if (time != long_ago) found.push_back({time, line, rose});
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.offset < b.offset; });
    return found;
}

std::optional<std::pair<pin_edge, pin_edge>> find_partners(const pulse_history& pulses, const timing_rule& rule,
                                                           picoseconds interval) {
    const std::vector<pin_edge> starts = remembered_edges(pulses, rule.from);
    const std::vector<pin_edge> ends = remembered_edges(pulses, rule.to);
    for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
        for (const pin_edge& start : starts) {
            const bool is_same_edge = interval == 0 && start.line == end->line && start.rose == end->rose;
            if (end->offset - start.offset == interval && !is_same_edge) return std::pair{start, *end};
        }
    }
    // A chip may judge a time some clocks after it took it, when the clock's edge has left the history.
    const bool is_one_edge = (rule.from.rising & rule.from.falling) == 0 && __builtin_popcount(rule.from.pins()) == 1;
    if (ends.empty() || starts.empty() || !is_one_edge) return std::nullopt;
    return std::pair{pin_edge{ends.back().offset - interval, starts.back().line, starts.back().rose}, ends.back()};
}

line_history history_of(const pulse_history& pulses, unsigned line) {
    const pin_mask input = pin_mask{1} << line;
    line_history history{line, remembered_edges(pulses, {input, input})};
    std::vector<pin_edge>& all = history.edges;
    // The two edges of a pulse of no width take the order in which they alternate with the one before.
    for (std::size_t i = 1; i + 1 < all.size(); ++i)
        if (all[i].offset == all[i + 1].offset && all[i].rose == all[i - 1].rose) std::swap(all[i], all[i + 1]);
    history.has_lost_edges = all.size() == 2 * edge_timer::depth;
    return history;
}

} // namespace

bool timing_breach::take_edges(const pulse_history& pulses, picoseconds now, picoseconds interval, pin_mask others) {
    const auto partners = find_partners(pulses, *rule, interval);
    if (!partners) return false;
    began = partners->first.offset;
    judged = now - began;
    const auto on_the_pin = [this](const pin_edge& seen) {
        return pin_edge{seen.offset - began, seen.line, seen.rose != (((inverted >> seen.line) & 1U) != 0)};
    };
    from = on_the_pin(partners->first);
    to = on_the_pin(partners->second);

    std::vector<unsigned> wanted{from.line};
    if (to.line != from.line) wanted.push_back(to.line);
    for (pin_mask left = others & ~(pin_mask{1} << from.line | pin_mask{1} << to.line); left != 0; left &= left - 1)
        wanted.push_back(static_cast<unsigned>(lowest_bit(left)));
    lines.clear();
    for (const unsigned line : wanted) {
        lines.push_back(history_of(pulses, line));
        for (pin_edge& each : lines.back().edges) each = on_the_pin(each);
    }
    return true;
}

} // namespace afesim::detail
