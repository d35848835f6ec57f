#pragma once

#include "platforms/command/sweep/slurm.hpp"
#include "platforms/command/sweep/worker_pool.hpp"
#include "platforms/imager/detail/plan/scene_source.hpp"

namespace afesim::sweep {

/// These run the points that the store lacks, and show their progress on the standard error stream.
void execute_locally(const plan& sweep, board::scene_source& scene, result_store& store, const pool_limits& limits);
void execute_on_slurm(const plan& sweep, result_store& store, const slurm_options& options);

/// The work of one task of a Slurm job array.
void execute_batch(const std::filesystem::path& order_file);

} // namespace afesim::sweep
