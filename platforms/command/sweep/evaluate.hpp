#pragma once

#include "platforms/command/sweep/plan.hpp"
#include "platforms/command/sweep/point_result.hpp"
#include "platforms/imager/detail/plan/scene_source.hpp"
#include "platforms/io/config/settings.hpp"
#include "platforms/io/report/report.hpp"

#include <filesystem>

namespace afesim::sweep {

/// Fills in the digests of the scene and of this program.
void sign(plan& sweep, const board::scene_source& scene);

/// Tries each value of each key before any work is done. Throws io::input_error for an unknown key, a wrong unit or
/// a value out of range. Values that only clash with others are left to show as invalid points.
/// `platforms` are those of the plan, with the files and lines that they came from.
void check_values(const plan& sweep, const std::map<std::string, io::settings>& platforms);

/// Fits the scene to the first point's sensor, so that the workers need not each do it.
void prepare_scene(const plan& sweep, board::scene_source& scene);

/// Simulates a point. Like any simulation, this can be done once in a process.
point_result evaluate(const plan& sweep, const board::scene_source& scene, std::size_t point);

/// Adds the chip, the seed and the resolved configuration of a point that can be run.
void describe_setup(const plan& sweep, std::size_t point, io::report& report);

/// The running program's file.
std::filesystem::path this_program();

} // namespace afesim::sweep
