#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

// Slurm's commands and what they print. Each throws io::input_error if its command fails, unless it says otherwise.
namespace afesim::sweep {

/// A job as `sbatch --parsable` names it: "12", or "12;CLUSTER".
struct slurm_job_id {
    std::string number;
    std::string cluster;

    /// From the first line that is such a name.
    static std::optional<slurm_job_id> find_in(const std::string& text);
    std::string text() const { return cluster.empty() ? number : number + ";" + cluster; }
    /// "Slurm job 12 on CLUSTER"
    std::string title() const { return "Slurm job " + number + (cluster.empty() ? "" : " on " + cluster); }
};

/// The tasks of a job array. All is empty once the controller has forgotten the job.
struct slurm_job_state {
    bool is_live = false; ///< A task is running, or may yet run.
    bool is_running = false;
    std::set<std::string> pending_reasons;
    std::set<std::string> endings; ///< "COMPLETED", "TIMEOUT"...
};

/// `words` follow the name sbatch. The number of tasks and the points in the largest are for advice.
slurm_job_id submit_array(const std::vector<std::string>& words, std::size_t tasks, std::size_t largest_batch);
slurm_job_state query_job(const slurm_job_id& job);
/// Returns why not, or nothing if the job is gone.
std::optional<std::string> cancel_job(const slurm_job_id& job);

/// The most tasks that an array may have on any cluster to which these options of sbatch could send it.
std::size_t query_array_limit(const std::vector<std::string>& sbatch_options);
/// The same from the output of `scontrol show config`.
std::size_t array_limit(std::string_view cluster_config);

} // namespace afesim::sweep
