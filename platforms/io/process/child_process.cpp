#include "platforms/io/process/child_process.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>
#include <boost/process/posix.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <iterator>

#include <sys/prctl.h>
#include <unistd.h>

namespace afesim::io {
namespace {

namespace process = boost::process;

constexpr int result_descriptor = 3;

void tie_to_parent(pid_t parent, int last_descriptor) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    std::signal(SIGINT, SIG_IGN);
    closefrom(last_descriptor + 1); // The parent's locks go with the parent.
}

/// Neither an exception nor exit() may reach this copy of the parent's callers, handlers and buffers.
[[noreturn]] void work_and_end(const std::function<bool(std::FILE*)>& work) noexcept {
    on_exit([](int status, void*) { _exit(status); }, nullptr);
    std::signal(SIGTERM, SIG_IGN);
    for (const int number : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS}) std::signal(number, SIG_DFL);
    std::FILE* const out = fdopen(result_descriptor, "w");
    _exit(out != nullptr && work(out) && std::fflush(out) == 0 ? 0 : 1);
}

} // namespace

struct child_process::handles {
    process::pipe result;
    process::child child;
};

child_process::child_process(const std::function<bool(std::FILE*)>& work) : handles_(std::make_unique<handles>()) {
    // The function runs where a program would be loaded.
    const auto in_child = [&work, parent = getpid()](auto&) {
        tie_to_parent(parent, result_descriptor);
        work_and_end(work);
    };
    process::pipe& result = handles_->result;
    handles_->child = process::child(
        (process::std_in < process::null), (process::std_out & process::std_err) > process::null,
        process::posix::fd.bind(result_descriptor, result.native_sink()), process::extend::on_exec_setup(in_child));
    close(result.native_sink());
    result.assign_sink(-1);
}

child_process::~child_process() {
    // Boost's own terminate() does not wait, and would leave a zombie.
    std::error_code ignored;
    if (handles_->child.running(ignored) && kill(handles_->child.id(), SIGKILL) == 0) handles_->child.wait(ignored);
}

int child_process::descriptor() const { return handles_->result.native_source(); }

std::size_t child_process::read(char* bytes, std::size_t most) {
    const int count = handles_->result.read(bytes, static_cast<int>(std::min<std::size_t>(most, INT_MAX)));
    if (count == 0) handles_->child.wait();
    return static_cast<std::size_t>(count);
}

bool child_process::read_more(std::string& text) {
    std::array<char, 4096> chunk{};
    const std::size_t count = read(chunk.data(), chunk.size());
    text.append(chunk.data(), count);
    return count > 0;
}

std::string child_process::failure() const {
    const int code = handles_->child.exit_code();
    if (WIFSIGNALED(handles_->child.native_exit_code()))
        return fmt::format("ended by signal {} ({})", code, strsignal(code));
    return code == 0 ? "" : fmt::format("ended with status {}", code);
}

program_result run_program(const std::vector<std::string>& words, const std::vector<std::string>& hidden) {
    // env searches PATH, for which Boost would need its compiled filesystem library.
    std::vector<std::string> arguments;
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string assignment = *variable;
        const auto begins = [&](const std::string& start) { return boost::starts_with(assignment, start); };
        if (std::any_of(hidden.begin(), hidden.end(), begins))
            arguments.push_back("--unset=" + assignment.substr(0, assignment.find('=')));
    }
    arguments.insert(arguments.end(), words.begin(), words.end());
    process::ipstream output;
    process::child child(
        process::exe = "/usr/bin/env", process::args = arguments, (process::std_in < process::null),
        (process::std_out & process::std_err) > output,
        process::extend::on_exec_setup([parent = getpid()](auto&) { tie_to_parent(parent, STDERR_FILENO); }));
    std::string text(std::istreambuf_iterator<char>(output), {});
    child.wait();
    boost::trim_right(text);
    return {child.exit_code() == 0, text};
}

} // namespace afesim::io
