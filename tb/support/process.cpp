#include "tb/support/process.hpp"

#include "tb/support/files.hpp"

#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <thread>

#include <sys/prctl.h>

namespace afesim::test {
namespace {

namespace process = boost::process;

std::unique_ptr<std::FILE, int (*)(std::FILE*)> open_to_append(const std::filesystem::path& file) {
    std::FILE* const opened = std::fopen(file.c_str(), "ae");
    if (opened == nullptr) throw std::runtime_error("cannot write " + file.string());
    return {opened, std::fclose};
}

} // namespace

struct background_process::handle {
    process::child child;
};

background_process::background_process(const std::vector<std::string>& words, const std::filesystem::path& log,
                                       const std::filesystem::path& errors)
    : handle_(std::make_unique<handle>()) {
    const auto out = open_to_append(log), err = open_to_append(errors.empty() ? log : errors);
    handle_->child =
        process::child(process::exe = "/usr/bin/env", process::args = words, (process::std_in < process::null),
                       process::std_out > out.get(), process::std_err > err.get(),
                       process::extend::on_exec_setup([](auto&) { prctl(PR_SET_PDEATHSIG, SIGKILL); }));
}

background_process::~background_process() { stop(SIGTERM); }

int background_process::wait() {
    std::error_code ignored;
    handle_->child.wait(ignored);
    return handle_->child.exit_code() + (WIFSIGNALED(handle_->child.native_exit_code()) ? 128 : 0);
}

int background_process::stop(int signal_number) {
    if (std::error_code ignored; handle_->child.running(ignored)) kill(handle_->child.id(), signal_number);
    return wait();
}

process_result run_process(const std::vector<std::string>& words) {
    const scratch_folder streams;
    const int status = background_process(words, streams / "out", streams / "err").wait();
    return {status, read_file(streams / "out"), read_file(streams / "err")};
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

} // namespace afesim::test
