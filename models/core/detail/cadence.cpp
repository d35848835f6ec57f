#include <afesim/core/detail/cadence.hpp>

namespace afesim::detail {

// Out of line, so that the code of runs without jitter stays small.
[[gnu::noinline]] recurring period_jitter::find(picoseconds edge, picoseconds period) const {
    if (edges.empty() || edge < edges.front().time - 2 * period - 2 * reach) return {edge, period};
    for (const recurring& each : edges)
        if (each.time == edge) return each;
    for (int age = 1; age < 3; ++age)
        for (const recurring& each : edges)
            if (std::abs(each.time - age * period - edge) <= 2 * reach && each.at(-age) == edge)
                return each.later(-age);
    return {edge, period};
}

} // namespace afesim::detail
