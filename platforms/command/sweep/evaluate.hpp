#pragma once

#include "platforms/command/sweep/point_result.hpp"
#include "platforms/command/sweep/study.hpp"
#include "platforms/imager/detail/plan/plan.hpp"

namespace afesim::sweep {

/// Tries each value of each key before any work is done. Throws io::input_error for an unknown key, a wrong unit or
/// a value out of range. Values that only clash with others are left to show as invalid points.
/// `platforms` are those of the study, with the files and lines that they came from.
void check_values(const study& sweep, const std::map<std::string, io::settings>& platforms);

/// Throws io::input_error if the point cannot be run.
std::shared_ptr<const board::plan> plan_of(const study& sweep, std::size_t point);

/// Fits the scene to the first point's sensor, so that the workers need not each do it.
void prepare_scene(const study& sweep, board::scene_source& scene);

/// Simulates a point. Like any simulation, this can be done once in a process.
point_result evaluate(const study& sweep, const board::scene_source& scene, std::size_t point);

/// Of every rule for which a point may give a margin.
std::vector<std::string> rule_keys();

} // namespace afesim::sweep
