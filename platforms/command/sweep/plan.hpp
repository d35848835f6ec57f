#pragma once

#include "platforms/command/sweep/grid.hpp"

#include <map>

namespace afesim::sweep {

// Keys for which `afesim run` has an operand or an option of its own.
inline constexpr std::string_view preset_key = "preset";
inline constexpr std::string_view seed_key = "seed";
inline constexpr std::string_view mode_key = "mode";
inline constexpr std::string_view write_key_prefix = "write.";

/// Everything that the results depend on, and all that a worker on another machine needs to know.
struct plan {
    grid points;
    /// The text of each platform, with --set applied. There are several only if `preset` is varied.
    std::map<std::string, std::string> platforms;
    std::string scene; ///< A file's path is absolute.
    std::string scene_digest;
    std::string program_digest;
    std::string mode;
    std::vector<std::string> writes;
};

/// What a Slurm job array is to do: task n runs the nth batch of points.
struct job_order {
    plan sweep;
    double timeout_s = 0;
    std::vector<std::vector<std::size_t>> batches;
};

} // namespace afesim::sweep
