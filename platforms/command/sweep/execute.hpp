#pragma once

#include "platforms/command/sweep/result_store.hpp"
#include "platforms/command/sweep/worker_pool.hpp"
#include "platforms/imager/detail/plan/scene_source.hpp"

namespace afesim::sweep {

/// Loads the scene, and fills in the digests of the study's files. Throws io::input_error.
board::scene_source load_and_sign(study& sweep);
/// The same for a study that has been signed before. Throws io::input_error if one of its files has changed since.
board::scene_source load_unchanged(const study& sweep);

/// The running program's file, and its digest.
std::filesystem::path this_program();
std::string this_build();

/// Runs the points that the store lacks, and shows their progress on the standard error stream.
void execute_locally(const study& sweep, board::scene_source& scene, result_store& store, const pool_limits& limits);

/// The work of one task of a Slurm job array.
void execute_batch(const std::filesystem::path& order_file);

} // namespace afesim::sweep
