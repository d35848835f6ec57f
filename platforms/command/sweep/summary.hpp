#pragma once

#include "platforms/command/sweep/ranking.hpp"

namespace afesim::sweep {

/// What a sweep found, in words. The command prints it, and the report begins with it.
struct summary {
    summary(const findings& found, const ranking& ranked);

    std::string headline;
    std::vector<std::string> failures; ///< On the simulations that gave no figures, a line for each status.
    std::string on_best;               ///< Empty if there is no best point.
    std::string best_options;          ///< Empty too if nothing but the seed is varied.
    std::vector<std::string> details;
};

/// The columns that decide the verdict: the goal, then those of the requirements. Each stands for its spread and its
/// worst case too.
std::vector<const column*> deciding_columns(const findings& found);

} // namespace afesim::sweep
