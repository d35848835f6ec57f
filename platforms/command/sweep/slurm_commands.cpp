#include "platforms/command/sweep/slurm_commands.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/process/child_process.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace afesim::sweep {
namespace {

using io::program_result;
using io::run_program;

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view final_states[] = {"BOOT_FAIL", "CANCELLED",     "COMPLETED", "DEADLINE", "FAILED",
                                             "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED",  "TIMEOUT"};

/// Filters in the user's environment would hide the job, and a default cluster would be the wrong one to ask.
program_result ask_cluster(std::vector<std::string> words, const std::string& cluster) {
    if (!cluster.empty()) words.insert(words.begin() + 1, "--clusters=" + cluster);
    return run_program(words, {"SQUEUE_", "SCANCEL_", "SCONTROL_", "SLURM_CLUSTERS="});
}

[[noreturn]] void refuse_command(std::string_view program, const std::string& output) {
    throw io::input_error(fmt::format("--executor slurm: {} failed: {}", program, output));
}

bool says_job_is_unknown(const program_result& reply) {
    return reply.output.find("Invalid job id") != std::string::npos;
}

std::optional<std::size_t> number_after(std::string_view text, std::string_view name) {
    const std::size_t place = text.find(name);
    if (place == std::string_view::npos) return std::nullopt;
    text.remove_prefix(std::min(text.find_first_not_of(" =", place + name.size()), text.size()));
    return io::parse_integer(text.substr(0, text.find_first_not_of(decimal_digits)));
}

/// Separated by commas. An option wins over the environment, and a later one over an earlier.
std::string clusters_asked_for(const std::vector<std::string>& sbatch_options) {
    std::string names;
    for (const char* variable : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"})
        if (const char* value = std::getenv(variable)) names = value;
    for (const std::string& option : sbatch_options)
        for (const std::string_view start : {"--clusters=", "--cluster=", "-M"})
            if (boost::starts_with(option, start)) names = option.substr(start.size());
    return names;
}

} // namespace

std::optional<slurm_job_id> slurm_job_id::find_in(const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t end = std::min(line.find_first_not_of(decimal_digits), line.size());
        if (end == 0 || (end < line.size() && line[end] != ';')) continue;
        return slurm_job_id{line.substr(0, end), line.substr(std::min(end + 1, line.size()))};
    }
    return std::nullopt;
}

slurm_job_id submit_array(const std::vector<std::string>& words, std::size_t tasks, std::size_t largest_batch) {
    std::vector<std::string> command{"sbatch"};
    command.insert(command.end(), words.begin(), words.end());
    // With SBATCH_WAIT the job's number would come only after its end.
    const program_result reply = run_program(command, {"SBATCH_WAIT="});
    if (!reply.succeeded) {
        const bool is_limit =
            boost::icontains(reply.output, "SubmitJob") || boost::icontains(reply.output, "submit limit");
        refuse_command("sbatch",
                       !is_limit || tasks == 1
                           ? reply.output
                           : fmt::format("{}\nA submit limit counts each of the {} tasks as a job; --batch {} "
                                         "would make half as many",
                                         reply.output, tasks, 2 * largest_batch));
    }
    const auto job = slurm_job_id::find_in(reply.output);
    if (!job) throw io::input_error("--executor slurm: sbatch started no job: " + reply.output);
    return *job;
}

slurm_job_state query_job(const slurm_job_id& job) {
    // By default squeue need not list a task that is suspended or requeued.
    const program_result reply =
        ask_cluster({"squeue", "--noheader", "--states=all", "--format=%F %T %r", "--jobs=" + job.number}, job.cluster);
    if (!reply.succeeded && !says_job_is_unknown(reply)) refuse_command("squeue", reply.output);

    slurm_job_state found;
    std::istringstream lines(reply.output);
    for (std::string line; std::getline(lines, line);) {
        std::string number;
        std::string state;
        std::string reason;
        std::istringstream fields(line);
        std::getline(fields >> number >> state >> std::ws, reason);
        if (number != job.number) continue;
        if (std::count(std::begin(final_states), std::end(final_states), state) != 0) {
            found.endings.insert(state);
            continue;
        }
        found.is_live = true;
        found.is_running = found.is_running || state == "RUNNING" || state == "COMPLETING";
        if (state == "PENDING" && reason != "None") found.pending_reasons.insert(reason);
    }
    return found;
}

std::optional<std::string> cancel_job(const slurm_job_id& job) {
    const program_result reply = ask_cluster({"scancel", job.number}, job.cluster);
    return reply.succeeded || says_job_is_unknown(reply) ? std::nullopt : std::optional(reply.output);
}

std::size_t query_array_limit(const std::vector<std::string>& sbatch_options) {
    // scontrol takes one cluster's name at a time. For "all", the local cluster has to stand in.
    std::istringstream names(clusters_asked_for(sbatch_options) + ",");
    std::size_t least = SIZE_MAX;
    for (std::string name; std::getline(names, name, ',');) {
        const program_result reply = ask_cluster({"scontrol", "show", "config"}, name == "all" ? "" : name);
        if (!reply.succeeded) refuse_command("scontrol", reply.output);
        least = std::min(least, array_limit(reply.output));
    }
    return least;
}

std::size_t array_limit(std::string_view cluster_config) {
    const std::size_t size = number_after(cluster_config, "MaxArraySize").value_or(1001);
    return std::min(size, number_after(cluster_config, "max_array_tasks").value_or(size));
}

} // namespace afesim::sweep
