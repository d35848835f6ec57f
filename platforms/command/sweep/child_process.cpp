#include "platforms/command/sweep/child_process.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace afesim::sweep {
namespace {

constexpr int text_descriptor = 3;

/// An exception ends the child here, and must not unwind into its copy of the parent's callers.
[[noreturn]] void be_child(const std::function<std::string()>& work, int pipe_end, pid_t parent) noexcept {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_IGN);
    for (const int number : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS}) std::signal(number, SIG_DFL);

    dup2(pipe_end, text_descriptor);
    const int nowhere = open("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    closefrom(text_descriptor + 1); // The parent's locks go with the parent.

    const std::string text = work();
    std::FILE* pipe = fdopen(text_descriptor, "w");
    std::fwrite(text.data(), 1, text.size(), pipe);
    _exit(std::fflush(pipe) == 0 ? 0 : 1);
}

} // namespace

child_process::child_process(const std::function<std::string()>& work) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) be_child(work, ends[1], parent);
    const int cause = errno;
    close(ends[1]);
    descriptor_ = ends[0];
    if (id_ > 0) return;
    close(descriptor_);
    throw std::system_error(cause, std::generic_category(), "cannot start a worker");
}

child_process::~child_process() {
    if (id_ > 0) {
        kill(id_, SIGKILL);
        reap();
    }
    close(descriptor_);
}

void child_process::reap() {
    while (waitpid(id_, &wait_status_, 0) < 0 && errno == EINTR) {
    }
    id_ = -1;
}

bool child_process::read_more() {
    std::array<char, 4096> chunk{};
    const ssize_t size = read(descriptor_, chunk.data(), chunk.size());
    if (size > 0) text_.append(chunk.data(), static_cast<std::size_t>(size));
    if (size > 0 || (size < 0 && errno == EINTR)) return true;
    reap();
    return false;
}

std::string child_process::failure() const {
    if (WIFSIGNALED(wait_status_))
        return fmt::format("ended by signal {} ({})", WTERMSIG(wait_status_), strsignal(WTERMSIG(wait_status_)));
    return wait_status_ == 0 ? "" : fmt::format("ended with status {}", WEXITSTATUS(wait_status_));
}

program_result run_program(const std::vector<std::string>& words, const std::vector<std::string>& hidden) {
    child_process child([&]() -> std::string {
        std::vector<char*> arguments(words.size() + 1);
        for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = const_cast<char*>(words[i].c_str());
        dup2(text_descriptor, STDOUT_FILENO);
        dup2(text_descriptor, STDERR_FILENO);
        std::signal(SIGTERM, SIG_DFL);
        std::vector<char*> variables;
        for (char** variable = environ; *variable != nullptr; ++variable) {
            const auto begins = [&](const std::string& start) {
                return std::string_view(*variable).rfind(start, 0) == 0;
            };
            if (std::none_of(hidden.begin(), hidden.end(), begins)) variables.push_back(*variable);
        }
        variables.push_back(nullptr);
        execvpe(arguments[0], arguments.data(), variables.data());
        dprintf(text_descriptor, "cannot run %s: %s", arguments[0], std::strerror(errno));
        _exit(127);
    });
    while (child.read_more()) {
    }
    const std::string& output = child.text();
    return {child.failure().empty(), output.substr(0, output.find_last_not_of('\n') + 1)};
}

} // namespace afesim::sweep
