#include <afesim/core/detail/cadence.hpp>

namespace afesim::detail {

// Out of line, so that the code of runs without jitter stays small.
[[gnu::noinline]] recurring period_jitter::find(picoseconds edge, picoseconds period) const {
    for (int age = 0; age < 3; ++age)
        for (const recurring& each : edges)
            if (each.at(-age) == edge) return each.later(-age);
    return {edge, period};
}

} // namespace afesim::detail
