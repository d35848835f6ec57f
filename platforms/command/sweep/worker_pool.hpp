#pragma once

#include "platforms/command/sweep/point_result.hpp"

#include <functional>

namespace afesim::sweep {

struct pool_limits {
    std::size_t jobs = 1;
    double timeout_s = 600;
};

/// Evaluates each point in a process of its own: SystemC elaborates once a process, and a crash takes nothing else
/// with it. `finished` is called in this process, in any order. Throws io::interruption after Ctrl-C.
void run_in_workers(const std::vector<std::size_t>& points, const pool_limits& limits,
                    const std::function<point_result(std::size_t)>& evaluate,
                    const std::function<void(std::size_t, const point_result&)>& finished);

/// The number of processors that this process may use.
std::size_t available_processors();

} // namespace afesim::sweep
