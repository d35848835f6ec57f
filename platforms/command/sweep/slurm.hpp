#pragma once

#include "platforms/command/sweep/result_store.hpp"

#include <functional>

namespace afesim::sweep {

struct slurm_options {
    std::vector<std::string> worker_command; ///< The job order's path is added to it.
    std::vector<std::string> sbatch_options;
    std::size_t batch_size = 0;  ///< Points a task; 0 chooses.
    std::size_t max_running = 0; ///< Tasks at a time; 0 leaves it to the cluster.
    double timeout_s = 0;
};

/// Runs the store's missing points as a job array, and waits for it. `progress` is told how many are still missing.
/// Points stay missing if the cluster ends a task. Ctrl-C cancels the job and throws io::interruption.
void run_on_slurm(const plan& sweep, result_store& store, const slurm_options& options,
                  const std::function<void(std::size_t)>& progress);

/// The most tasks that an array may have, from the output of `scontrol show config`.
std::size_t array_limit(std::string_view cluster_config);

/// Batches of `batch_size`, or larger ones if there would be more than `max_batches`.
std::vector<std::vector<std::size_t>> make_batches(const std::vector<std::size_t>& points, std::size_t batch_size,
                                                   std::size_t max_batches);

/// The batch of the array task that this process is.
const std::vector<std::size_t>& batch_of_this_task(const job_order& order);

} // namespace afesim::sweep
