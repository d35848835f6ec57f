#include "platforms/command/sweep/slurm.hpp"

#include "platforms/command/sweep/child_process.hpp"
#include "platforms/command/sweep/records.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/output_file.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <thread>

namespace afesim::sweep {
namespace {

using namespace std::chrono_literals;

/// The script never changes: the command reaches it as arguments, and the values as a file.
constexpr std::string_view batch_script = "#!/bin/sh\nexec \"$@\"\n";
constexpr std::size_t default_batches = 100;
constexpr std::string_view decimal_digits = "0123456789";

std::string slurm_output(const std::vector<std::string>& words) {
    const program_result result = run_program(words);
    if (!result.succeeded)
        throw io::input_error(fmt::format("--executor slurm: {} failed: {}", words[0], result.output));
    return result.output;
}

std::optional<std::size_t> number_after(std::string_view text, std::string_view name) {
    const std::size_t place = text.find(name);
    if (place == std::string_view::npos) return std::nullopt;
    text.remove_prefix(std::min(text.find_first_not_of(" =", place + name.size()), text.size()));
    return io::parse_integer(text.substr(0, text.find_first_not_of(decimal_digits)));
}

/// A job array. Its number is kept in the store, so that the command finds it again after being killed.
class slurm_job {
public:
    explicit slurm_job(result_store& store) : store_(store), id_(file_bytes(id_file())) {
        if (id_.find_first_not_of(decimal_digits) != std::string::npos) id_.clear();
    }

    void submit(const job_order& order, const slurm_options& options) {
        const std::filesystem::path& folder = store_.folder();
        const std::string text = order_text(order);
        const std::filesystem::path order_file = folder / ("slurm-order-" + digest(text) + ".json");
        io::write_file(order_file, text);
        io::write_file(folder / "slurm-task.sh", batch_script);

        // Later options win, so the user's may replace the first few but not the array.
        std::vector<std::string> words{"sbatch", "--job-name=afesim-sweep", "--chdir=" + folder.string(),
                                       "--output=slurm-%A_%a.log"};
        words.insert(words.end(), options.sbatch_options.begin(), options.sbatch_options.end());
        const std::string throttle = options.max_running == 0 ? "" : fmt::format("%{}", options.max_running);
        words.insert(words.end(), {"--parsable", fmt::format("--array=0-{}{}", order.batches.size() - 1, throttle),
                                   folder / "slurm-task.sh"});
        words.insert(words.end(), options.worker_command.begin(), options.worker_command.end());
        words.push_back(order_file);

        const std::string reply = slurm_output(words);
        const std::string last_line = reply.substr(reply.rfind('\n') + 1);
        id_ = last_line.substr(0, last_line.find_first_not_of(decimal_digits));
        if (id_.empty()) throw io::input_error("--executor slurm: sbatch started no job: " + reply);
        io::write_file(id_file(), id_);
        fmt::print(stderr, "Submitted Slurm job {}: {} points in {} tasks\n", id_, store_.points_not_run().size(),
                   order.batches.size());
    }

    /// Until no point is missing or the job has left the queue.
    void wait(const std::function<void(std::size_t)>& progress) {
        // The controller is shared with other users, so it is asked less and less often.
        auto pause = 1000ms;
        auto next_query = std::chrono::steady_clock::now();
        for (bool queued = !id_.empty(); queued;) {
            if (io::interrupted()) cancel();
            if (std::chrono::steady_clock::now() >= next_query) {
                queued = is_queued();
                next_query = std::chrono::steady_clock::now() + pause;
                pause = std::min(pause * 5 / 4, 30'000ms);
            }
            store_.collect();
            const std::size_t missing = store_.points_not_run().size();
            progress(missing);
            if (missing == 0) break;
            std::this_thread::sleep_for(pause / 10 < 1s ? pause / 10 : 1s);
        }
        std::filesystem::remove(id_file());
    }

private:
    std::filesystem::path id_file() const { return store_.folder() / "slurm-job-id"; }

    bool is_queued() {
        const program_result reply = run_program({"squeue", "--noheader", "--format=%F", "--jobs=" + id_});
        if (reply.succeeded || reply.output.find("Invalid job id") != std::string::npos) {
            failed_queries_ = 0;
            return reply.succeeded && reply.output.find(id_) != std::string::npos;
        }
        if (++failed_queries_ < 10) return true;
        throw io::input_error(fmt::format("--executor slurm: squeue failed: {}. Job {} may still be running; the same "
                                          "command takes it up again",
                                          reply.output, id_));
    }

    void cancel() {
        if (run_program({"scancel", id_}).succeeded) std::filesystem::remove(id_file());
        io::throw_if_interrupted();
    }

    result_store& store_;
    std::string id_;
    int failed_queries_ = 0;
};

} // namespace

std::size_t array_limit(std::string_view cluster_config) {
    const std::size_t size = number_after(cluster_config, "MaxArraySize").value_or(1001);
    return std::min(size, number_after(cluster_config, "max_array_tasks").value_or(size));
}

std::vector<std::vector<std::size_t>> make_batches(const std::vector<std::size_t>& points, std::size_t batch_size,
                                                   std::size_t max_batches) {
    const std::size_t wanted = batch_size == 0 ? std::min((points.size() + 7) / 8, default_batches)
                                               : (points.size() + batch_size - 1) / batch_size;
    // Dealt out in turn, so that a slow corner of the grid does not all fall to one task.
    std::vector<std::vector<std::size_t>> batches(std::min(wanted, max_batches));
    for (std::size_t i = 0; i < points.size(); ++i) batches[i % batches.size()].push_back(points[i]);
    return batches;
}

void run_on_slurm(const plan& sweep, result_store& store, const slurm_options& options,
                  const std::function<void(std::size_t)>& progress) {
    slurm_job job(store);
    job.wait(progress);
    const std::vector<std::size_t> points = store.points_not_run();
    if (points.empty()) return;

    const std::size_t limit = array_limit(slurm_output({"scontrol", "show", "config"}));
    if (limit == 0) throw io::input_error("--executor slurm: this cluster allows no job arrays (MaxArraySize is 0)");
    job.submit({sweep, options.timeout_s, make_batches(points, options.batch_size, limit)}, options);
    job.wait(progress);
}

const std::vector<std::size_t>& batch_of_this_task(const job_order& order) {
    const char* text = std::getenv("SLURM_ARRAY_TASK_ID");
    const auto task = static_cast<std::size_t>(io::parse_integer(text == nullptr ? "" : text).value_or(-1));
    if (task >= order.batches.size()) throw io::input_error("SLURM_ARRAY_TASK_ID does not name a batch of this job");
    return order.batches[task];
}

} // namespace afesim::sweep
