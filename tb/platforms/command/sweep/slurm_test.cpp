#include "tb/platforms/command/sweep/small_sweep.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <csignal>
#include <iostream>
#include <list>
#include <random>

#include <arpa/inet.h>
#include <netdb.h>
#include <pwd.h>

using namespace afesim::test;
using Catch::Contains;

namespace {

/// Slurm's daemons listen either everywhere or on the address of the host's name.
bool host_name_is_loopback() {
    std::array<char, 256> name{};
    gethostname(name.data(), name.size() - 1);
    const hostent* host = gethostbyname(name.data());
    return host != nullptr && host->h_addrtype == AF_INET && host->h_addr_list[0][0] == 127;
}

int free_loopback_port() {
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof address;
    const int probe = socket(AF_INET, SOCK_STREAM, 0);
    REQUIRE(bind(probe, reinterpret_cast<sockaddr*>(&address), size) == 0);
    getsockname(probe, reinterpret_cast<sockaddr*>(&address), &size);
    close(probe);
    return ntohs(address.sin_port);
}

/// One node, with its own key, configuration and ports. An array may have three tasks.
class slurm_cluster {
public:
    slurm_cluster() {
        setenv("PATH", fmt::format("{}:/usr/sbin", std::getenv("PATH")).c_str(), 1);
        setenv("SLURM_CONF", write_config().c_str(), 1);
        std::string key(128, '\0');
        std::generate(key.begin(), key.end(), [] { return static_cast<char>(std::random_device{}()); });
        std::filesystem::permissions(folder_.write("key", key), std::filesystem::perms::owner_read);

        const auto option = [this](const char* name, const char* file) {
            return fmt::format("--{}={}", name, (folder_ / file).string());
        };
        start({"munged", "--foreground", "--force", "--origin=127.0.0.1", option("key-file", "key"),
               option("socket", "munge"), option("pid-file", "munge.pid"), option("seed-file", "seed")});
        REQUIRE(eventually([&] { return std::filesystem::exists(folder_ / "munge"); }));
        start({"slurmctld", "-D"});
        start({"slurmd", "-D", "-N", "node"});
        const bool is_up = eventually([] {
            return run_process({"sinfo", "--noheader", "--format=%T"}).out == "idle\n";
        });
        INFO(read_file(folder_ / "log"));
        REQUIRE(is_up);
    }

    ~slurm_cluster() {
        run_process({"scancel", "--partition=main"});
        eventually([] { return queue().empty(); });
        while (!daemons_.empty()) daemons_.pop_back();
    }

    static std::string queue() { return run_process({"squeue", "--noheader", "--array", "--format=%j"}).out; }

private:
    void start(const words& command) { daemons_.emplace_back(command, folder_ / "log"); }

    std::filesystem::path write_config() const {
        return folder_.write("slurm.conf", fmt::format(R"(ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={2}
SlurmdPort={3}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={1}
SlurmdUser={1}
AuthInfo=socket={0}/munge
StateSaveLocation={0}/state
SlurmdSpoolDir={0}/spool
SlurmctldPidFile={0}/slurmctld.pid
SlurmdPidFile={0}/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
MessageTimeout=60
MaxArraySize=3
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=main Nodes=node Default=YES State=UP
)",
                                                       folder_.path().string(), getpwuid(geteuid())->pw_name,
                                                       free_loopback_port(), free_loopback_port()));
    }

    scratch_folder folder_;
    std::list<background_process> daemons_;
};

} // namespace

TEST_CASE("a Slurm cluster gives the same results as local workers") {
    if (!host_name_is_loopback()) {
        std::cout << "SKIPPED: the host's name is not a loopback address, so Slurm would listen on the network\n";
        return;
    }
    const slurm_cluster cluster;
    const scratch_folder scratch;
    // A shell would make something else of each of these.
    const std::filesystem::path out = scratch / "it's 100% $HOME";
    const std::filesystem::path scene = scratch.write("a b;$c.pgm", "P5 2 1 255 Az");
    const words sweep =
        small_sweep({"timing.xshd.start=50%:70%:10%", "timing.xshp.width=25%,150%,30%"}) + words{"--scene", scene};
    const words command = sweep + words{"--executor", "slurm", "--batch", "1", "--out", out};
    const words held = words{afesim_path()} + command + words{"--sbatch=--hold", "--sbatch", "--job-name=mine"};
    const auto is_submitted = [&] {
        return std::filesystem::exists(out / "sweep-state/slurm-job-id") && !cluster.queue().empty();
    };

    const process_result refused = run_afesim(command + words{"--sbatch=--partition=absent"});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains("sbatch failed") && Contains("artition"));

    background_process cancelled(held, scratch / "log");
    REQUIRE(eventually(is_submitted));
    CHECK(cluster.queue() == "mine\nmine\nmine\n");
    CHECK(eventually([&] { return read_file(scratch / "log").find("is pending: JobHeldUser") != std::string::npos; }));
    CHECK(cancelled.stop(SIGINT) == 130);
    CHECK(eventually([&] { return cluster.queue().empty(); }));

    background_process abandoned(held, scratch / "log");
    REQUIRE(eventually(is_submitted));
    run_process({"scancel", "--name=mine"});
    CHECK(abandoned.wait() == 2);
    CHECK_THAT(read_file(scratch / "log"), Contains("ended as CANCELLED") && Contains("without running 9 points"));
    CHECK_THAT(read_file(out / "sweep.csv"), Contains(",not run,"));

    background_process replaced(held, scratch / "log");
    REQUIRE(eventually(is_submitted));
    replaced.stop(SIGKILL);
    CHECK(run_afesim(small_sweep({"seed=1"}) + words{"--restart", "--out", out}).status == 0);
    CHECK(eventually([&] { return cluster.queue().empty(); }));
    std::filesystem::remove_all(out);

    // After a kill the job stays, and the same command waits for it instead of submitting another.
    background_process killed(held, scratch / "log");
    REQUIRE(eventually(is_submitted));
    killed.stop(SIGKILL);
    REQUIRE(run_process({"scontrol", "release", read_file(out / "sweep-state/slurm-job-id")}).status == 0);
    setenv("SQUEUE_NAMES", "another", 1);
    const process_result resumed = run_afesim(command);
    unsetenv("SQUEUE_NAMES");
    INFO(resumed.err);
    REQUIRE(resumed.status == 0);
    CHECK_THAT(resumed.err, !Contains("Submitted"));
    CHECK(stored_points(out) == 9);
    const std::string expected = read_file(command_run(sweep).folder / "sweep.csv");
    CHECK(read_file(out / "sweep.csv") == expected);

    CHECK_THAT(run_afesim(command + words{"--restart"}).err, Contains("9 points in 3 tasks"));
    CHECK(read_file(out / "sweep.csv") == expected);
}
