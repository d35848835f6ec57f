#pragma once

#include "platforms/command/sweep/result_store.hpp"

namespace afesim::sweep {

struct slurm_options {
    std::vector<std::string> worker_command; ///< The job order's path is added to it.
    std::vector<std::string> sbatch_options;
    std::size_t batch_size = 0;  ///< Points a task; 0 chooses.
    std::size_t max_running = 0; ///< Tasks at a time; 0 leaves it to the cluster.
    double timeout_s = 0;
    double file_wait_s = 0; ///< How long the shared file system may take to show the last results.
};

/// Runs the store's missing points as a job array, and waits for it, with its progress on the standard error stream.
/// Points stay missing if the cluster ends a task. Ctrl-C cancels the job and throws io::interruption.
void run_on_slurm(const study& sweep, result_store& store, const slurm_options& options);

/// Cancels the job that an earlier command left at work on the store in this folder, if there is one.
void cancel_left_job(const std::filesystem::path& folder);

/// Batches of `batch_size`, or larger ones if there would be more than `max_batches`.
std::vector<std::vector<std::size_t>> make_batches(const std::vector<std::size_t>& points, std::size_t batch_size,
                                                   std::size_t max_batches);

/// The number of the array task that this process is.
std::size_t this_task(const job_order& order);

} // namespace afesim::sweep
