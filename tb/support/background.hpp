#pragma once

#include <chrono>
#include <csignal>
#include <filesystem>
#include <functional>
#include <string>
#include <thread>
#include <vector>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace afesim::test {

/// A program that runs beside the test, with both its streams going to `log`. It ends with this object or this process.
class background_process {
public:
    background_process(const std::vector<std::string>& words, const std::filesystem::path& log) : id_(fork()) {
        if (id_ < 0) throw std::runtime_error("cannot start " + words[0]);
        if (id_ != 0) return;
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        const int file = open(log.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0600);
        dup2(file, STDOUT_FILENO);
        dup2(file, STDERR_FILENO);
        std::vector<char*> arguments(words.size() + 1);
        for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = const_cast<char*>(words[i].c_str());
        execvp(arguments[0], arguments.data());
        _exit(127);
    }
    ~background_process() { stop(SIGTERM); }
    background_process(const background_process&) = delete;
    background_process& operator=(const background_process&) = delete;

    int wait() { return stop(0); }

    /// Returns the status as a shell would give it.
    int stop(int signal_number) {
        int status = 0;
        if (id_ > 0 && kill(id_, signal_number) == 0) waitpid(id_, &status, 0);
        id_ = 0;
        return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }

private:
    pid_t id_;
};

/// False if it has not come true within two minutes.
inline bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

} // namespace afesim::test
