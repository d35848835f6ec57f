#pragma once

#include "platforms/command/sweep/grid.hpp"

#include <map>
#include <set>

namespace afesim::sweep {

// Keys for which `afesim run` has an operand or an option of its own.
inline constexpr std::string_view preset_key = "preset";
inline constexpr std::string_view seed_key = "seed";
inline constexpr std::string_view mode_key = "mode";
inline constexpr std::string_view write_key_prefix = "write.";
/// Like the seed, it is not the designer's to choose.
inline constexpr std::string_view corner_key = "corner";

/// The difference of two frames holds their noise and nothing of the scene.
inline constexpr unsigned measured_frames = 2;

/// Everything that the results depend on, and all that a worker on another machine needs to know.
struct study {
    grid points;            ///< One for each simulation, so the dies of --seeds are its last axis.
    bool has_seeds = false; ///< That axis comes from --seeds.
    /// The text of each platform, with --set applied. There are several only if `preset` is varied.
    std::map<std::string, std::string> platforms;
    std::string scene; ///< A file's path is absolute, as is the firmware's.
    std::string scene_digest;
    std::string firmware;
    std::string firmware_digest;
    std::string build; ///< The digest of the program.
    std::string mode;
    std::vector<std::string> writes;
    unsigned frames = measured_frames;
    /// The settings, as KEY=VALUE, that the platforms take from presets. It is not stored.
    std::set<std::string> from_presets = {};
};

/// What a Slurm job array is to do: task n runs the nth batch of points.
struct job_order {
    study sweep;
    std::string log_prefix;
    double timeout_s = 0;
    std::vector<std::vector<std::size_t>> batches;
};

} // namespace afesim::sweep
