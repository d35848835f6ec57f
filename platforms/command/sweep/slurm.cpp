#include "platforms/command/sweep/slurm.hpp"

#include "platforms/command/sweep/records.hpp"
#include "platforms/command/sweep/slurm_commands.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/output_file.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <thread>

namespace afesim::sweep {
namespace {

using namespace std::chrono_literals;
using std::chrono::steady_clock;

/// The script never changes: the command reaches it as arguments, and the values as a file.
constexpr std::string_view batch_script = "#!/bin/sh\nexec \"$@\"\n";
constexpr std::size_t default_batches = 100;
/// The job's name is kept in the store, so that the command finds it again after being killed.
constexpr const char* job_file = "slurm-job-id";

class slurm_run {
public:
    slurm_run(result_store& store, const slurm_options& options)
        : store_(store), options_(options), job_(slurm_job_id::find_in(file_bytes(store.folder() / job_file))),
          total_(store.points_not_run().size()), progress_(fmt::format("{} points", total_), total_) {}

    void submit(const job_order& order) {
        const std::filesystem::path& folder = store_.folder();
        const std::string text = order_text(order);
        const std::filesystem::path order_file = folder / ("slurm-order-" + digest(text) + ".json");
        io::write_file(order_file, text);
        io::write_file(folder / "slurm-task.sh", batch_script);

        // Later options win, so the user's may replace the first few but not the array.
        std::vector<std::string> words{"--job-name=afesim-sweep", "--chdir=" + folder.string(),
                                       "--output=slurm-%A_%a.log", "--open-mode=append"};
        words.insert(words.end(), options_.sbatch_options.begin(), options_.sbatch_options.end());
        const std::string throttle = options_.max_running == 0 ? "" : fmt::format("%{}", options_.max_running);
        words.insert(words.end(), {"--parsable", fmt::format("--array=0-{}{}", order.batches.size() - 1, throttle),
                                   folder / "slurm-task.sh"});
        words.insert(words.end(), options_.worker_command.begin(), options_.worker_command.end());
        words.push_back(order_file);

        job_ = submit_array(words, order.batches.size(), order.batches.front().size());
        io::write_file(folder / job_file, job_->text());
        was_live_ = true;
        say(fmt::format("Submitted {}: {} points in {} tasks", job_->title(), store_.points_not_run().size(),
                        order.batches.size()));
    }

    /// Until no point is missing, or the job has ended and its results have had time to show.
    void wait() {
        if (!job_) return;
        // The controller is shared with other users, so it is asked less and less often.
        auto pause = 1000ms;
        auto next_query = steady_clock::now();
        while (points_are_missing()) {
            if (io::interrupted()) cancel_left_job(store_.folder());
            io::throw_if_interrupted();
            if (steady_clock::now() >= next_query) {
                if (const auto state = query(*job_); state && !state->is_live) {
                    wait_for_files(*job_, *state);
                    break;
                }
                next_query = steady_clock::now() + pause;
                pause = std::min(pause * 5 / 4, 30'000ms);
            }
            std::this_thread::sleep_for(pause / 10 < 1s ? pause / 10 : 1s);
        }
        std::filesystem::remove(store_.folder() / job_file);
    }

private:
    void say(const std::string& line) {
        if (line == last_said_) return;
        progress_.clear();
        fmt::print(stderr, "{}\n", last_said_ = line);
    }

    bool points_are_missing() {
        store_.collect();
        const std::size_t missing = store_.points_not_run().size();
        progress_.update(total_ - missing);
        return missing != 0;
    }

    /// Nothing if the controller did not answer this time.
    std::optional<slurm_job_state> query(const slurm_job_id& job) {
        try {
            slurm_job_state state = query_job(job);
            failed_queries_ = 0;
            was_live_ = was_live_ || state.is_live;
            if (!state.is_running && !state.pending_reasons.empty())
                say(fmt::format("{} is pending: {}", job.title(), fmt::join(state.pending_reasons, ", ")));
            return state;
        } catch (const io::input_error& failure) {
            if (++failed_queries_ < 10) return std::nullopt;
            throw io::input_error(fmt::format("{}. {} may still be running; the same command takes it up again",
                                              failure.what(), job.title()));
        }
    }

    void wait_for_files(const slurm_job_id& job, const slurm_job_state& state) {
        if (!points_are_missing()) return;
        if (!state.endings.empty())
            say(fmt::format("The tasks of {} ended as {}", job.title(), fmt::join(state.endings, ", ")));
        // Tasks that the cluster stopped explain the missing points, and a job forgotten long ago has no more to show.
        if (state.endings.empty() ? !was_live_ : state.endings.count("COMPLETED") == 0) return;
        const auto deadline = steady_clock::now() + std::chrono::duration<double>(options_.file_wait_s);
        while (points_are_missing() && steady_clock::now() < deadline) {
            say(fmt::format("Waiting up to {} s for the file system to show the last results", options_.file_wait_s));
            io::throw_if_interrupted();
            std::this_thread::sleep_for(200ms);
        }
    }

    result_store& store_;
    const slurm_options& options_;
    std::optional<slurm_job_id> job_;
    std::size_t total_;
    io::progress_bar progress_;
    std::string last_said_;
    bool was_live_ = false;
    int failed_queries_ = 0;
};

} // namespace

std::vector<std::vector<std::size_t>> make_batches(const std::vector<std::size_t>& points, std::size_t batch_size,
                                                   std::size_t max_batches) {
    const std::size_t wanted = batch_size == 0 ? std::min((points.size() + 7) / 8, default_batches)
                                               : (points.size() + batch_size - 1) / batch_size;
    // Dealt out in turn, so that a slow corner of the grid does not all fall to one task.
    std::vector<std::vector<std::size_t>> batches(std::min(wanted, max_batches));
    for (std::size_t i = 0; i < points.size(); ++i) batches[i % batches.size()].push_back(points[i]);
    return batches;
}

void run_on_slurm(const study& sweep, result_store& store, const slurm_options& options) {
    slurm_run run(store, options);
    run.wait();
    const std::vector<std::size_t> points = store.points_not_run();
    if (points.empty()) return;

    const std::size_t limit = query_array_limit(options.sbatch_options);
    if (limit == 0) throw io::input_error("--executor slurm: this cluster allows no job arrays (MaxArraySize is 0)");
    run.submit({sweep, store.log_prefix(), options.timeout_s, make_batches(points, options.batch_size, limit)});
    run.wait();
}

void cancel_left_job(const std::filesystem::path& folder) {
    const auto job = slurm_job_id::find_in(file_bytes(folder / job_file));
    if (!job) return;
    if (const auto refusal = cancel_job(*job)) {
        fmt::print(stderr, "{} could not be cancelled, and may still be running: {}\n", job->title(), *refusal);
        return;
    }
    fmt::print(stderr, "Cancelled {}\n", job->title());
    std::filesystem::remove(folder / job_file);
}

std::size_t this_task(const job_order& order) {
    const char* text = std::getenv("SLURM_ARRAY_TASK_ID");
    const auto task = static_cast<std::size_t>(io::parse_integer(text == nullptr ? "" : text).value_or(-1));
    if (task >= order.batches.size()) throw io::input_error("SLURM_ARRAY_TASK_ID does not name a batch of this job");
    return task;
}

} // namespace afesim::sweep
