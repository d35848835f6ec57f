#include "tb/platforms/command/sweep/small_sweep.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <csignal>

using namespace afesim::test;
using Catch::Contains;

namespace {

/// Stands in for a cluster named "far", which one node cannot be: that needs Slurm's accounting database. Its commands
/// answer as their manual pages say, and its job 77 is in whatever state the test gives it.
class far_cluster {
public:
    far_cluster() {
        add("sbatch", R"(if [ -e "$here/refusal" ]; then cat "$here/refusal" >&2; exit 1; fi
echo '77;far'; echo 'sbatch: a remark of the site' >&2)");
        add("scontrol", "echo 'MaxArraySize            = 1001'");
        add("squeue", R"(case "$*" in *--clusters=far*) ;; *) echo 'error: Invalid job id specified' >&2; exit 1 ;; esac
echo 'CLUSTER: far'; [ -n "$SQUEUE_PARTITION" ] || cat "$here/queue")");
        add("scancel", R"([ -n "$SCANCEL_STATE" ] || echo '77 CANCELLED None' >"$here/queue")");
        setenv("PATH", (folder_.path().string() + ":" + std::getenv("PATH")).c_str(), 1);
        setenv("SQUEUE_PARTITION", "another", 1);
        setenv("SCANCEL_STATE", "SUSPENDED", 1);
        set_queue("77 PENDING Resources\n");
    }

    void set_queue(const std::string& lines) const {
        std::filesystem::rename(folder_.write("next", lines), folder_ / "queue");
    }
    void refuse(const std::string& message) const { folder_.write("refusal", message); }
    std::string calls() const { return std::filesystem::exists(folder_ / "calls") ? read_file(folder_ / "calls") : ""; }
    std::string log() const { return std::filesystem::exists(log_file()) ? read_file(log_file()) : ""; }
    std::filesystem::path log_file() const { return folder_ / "log"; }
    std::filesystem::path out() const { return folder_ / "out"; }
    bool says(const std::string& text) const {
        return eventually([&] { return log().find(text) != std::string::npos; });
    }

    words command(const std::string& axis = "seed=1:3:1") const {
        return words{afesim_path()} + small_sweep({axis}) +
               words{"--executor", "slurm", "--sbatch=--clusters=far", "--out", out()};
    }

    /// As a node would run the array's only task.
    void run_task() const {
        setenv("SLURM_ARRAY_TASK_ID", "0", 1);
        REQUIRE(run_afesim({"sweep-task", file_starting("slurm-order-")}).status == 0);
    }

    std::filesystem::path file_starting(const std::string& prefix) const {
        for (const auto& entry : std::filesystem::directory_iterator(out() / "sweep-state"))
            if (entry.path().filename().string().rfind(prefix, 0) == 0) return entry.path();
        return {};
    }

private:
    void add(const std::string& name, const std::string& body) const {
        const std::string head = "#!/bin/sh\nhere=$(dirname \"$0\")\necho \"" + name + " $*\" >>\"$here/calls\"\n";
        std::filesystem::permissions(folder_.write(name, head + body + "\n"), std::filesystem::perms::owner_all);
    }

    scratch_folder folder_;
};

} // namespace

TEST_CASE("a job on another cluster is followed there, whatever the environment filters") {
    const far_cluster cluster;
    background_process first(cluster.command(), cluster.log_file());
    REQUIRE(cluster.says("Slurm job 77 on far is pending: Resources"));
    first.stop(SIGKILL);

    cluster.set_queue("77 SUSPENDED None\n77 PENDING JobHeldAdmin\n");
    background_process second(cluster.command(), cluster.log_file());
    REQUIRE(cluster.says("is pending: JobHeldAdmin"));
    cluster.run_task();
    CHECK(second.wait() == 0);
    CHECK(cluster.calls().find("sbatch") == cluster.calls().rfind("sbatch"));
    CHECK_THAT(cluster.calls(), Contains("scontrol --clusters=far show config"));
}

TEST_CASE("a job that no command will take up again is cancelled") {
    const far_cluster cluster;
    background_process first(cluster.command(), cluster.log_file());
    REQUIRE(cluster.says("is pending"));
    first.stop(SIGKILL);

    const words same = small_sweep({"seed=1:3:1"});
    const words next = GENERATE_COPY(values({same + words{"--restart"}, small_sweep({"seed=4"}), same}));
    CHECK_THAT(run_afesim(next + words{"--out", cluster.out()}).err, Contains("Cancelled Slurm job 77 on far"));
    CHECK_THAT(cluster.calls(), Contains("scancel --clusters=far 77"));
    CHECK(read_file(cluster.out().parent_path() / "queue") == "77 CANCELLED None\n");
}

TEST_CASE("results that show after their job has ended are waited for") {
    const far_cluster cluster;
    cluster.set_queue("77 COMPLETED None\n");
    background_process command(cluster.command(), cluster.log_file());
    REQUIRE(cluster.says("for the file system to show"));
    cluster.run_task();
    CHECK(command.wait() == 0);
}

TEST_CASE("results that never show are missed with the tasks' endings") {
    const far_cluster cluster;
    const std::string ending = GENERATE("TIMEOUT", "COMPLETED");
    cluster.set_queue("77 " + ending + " None\n");
    const process_result result = run_process(cluster.command() + words{"--file-wait", "1ms"});
    CHECK(result.status == 2);
    CHECK_THAT(result.err, Contains("ended as " + ending) && Contains("without running 3 points"));
}

TEST_CASE("a requeued task runs only the points that it had not finished") {
    const far_cluster cluster;
    background_process command(cluster.command(), cluster.log_file());
    REQUIRE(cluster.says("is pending"));
    command.stop(SIGKILL);
    cluster.run_task();
    const std::filesystem::path log = cluster.file_starting("results-");
    std::filesystem::resize_file(log, std::filesystem::file_size(log) - 9);
    REQUIRE(stored_points(cluster.out()) == 2);
    cluster.run_task();
    CHECK(stored_points(cluster.out()) == 3);
}

TEST_CASE("a submit limit points to --batch") {
    const far_cluster cluster;
    cluster.refuse(
        "sbatch: error: QOSMaxSubmitJobPerUserLimit\nsbatch: error: Batch job submission failed: Job violates "
        "accounting/QOS policy (job submit limit, user's size and/or time limits)\n");
    const process_result result = run_process(cluster.command("seed=1:80:1"));
    CHECK(result.status == 2);
    CHECK_THAT(result.err, Contains("QOSMaxSubmitJobPerUserLimit") && Contains("10 tasks as a job; --batch 16"));
}
