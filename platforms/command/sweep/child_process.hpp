#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace afesim::sweep {

/// A forked process that calls a function and hands back the text that it returns. It does not outlive this object
/// or this process, and it leaves Ctrl-C to this process.
class child_process {
public:
    explicit child_process(const std::function<std::string()>& work);
    ~child_process();
    child_process(const child_process&) = delete;
    child_process& operator=(const child_process&) = delete;

    /// To poll before read_more().
    int descriptor() const { return descriptor_; }
    /// Waits for more of the text. False once the process has ended.
    bool read_more();

    double age_s() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
    const std::string& text() const { return text_; }
    /// After the end: empty, or how the process failed.
    std::string failure() const;

private:
    void reap();

    pid_t id_ = -1;
    int descriptor_ = -1;
    int wait_status_ = 0;
    std::string text_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct program_result {
    bool succeeded = false;
    std::string output; ///< Both streams.
};

/// Runs a program from PATH to its end, without a shell. It does not see the environment's variables whose "NAME=VALUE"
/// begins with one of `hidden`.
program_result run_program(const std::vector<std::string>& words, const std::vector<std::string>& hidden = {});

} // namespace afesim::sweep
