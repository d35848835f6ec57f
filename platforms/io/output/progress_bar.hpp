#pragma once

#include <chrono>
#include <cstdio>
#include <string>

namespace afesim::io {

/// "scanning [=====>              ]  25%  1:30 left", cut to the given number of columns.
std::string progress_line(const std::string& label, double share_done, double elapsed_s, std::size_t columns);

/// Shows how far a job has come. On a terminal it erases itself afterwards; a log gets a line now and then, once the
/// job has lasted long enough to be taken for a hang.
class progress_bar {
public:
    progress_bar(std::string label, std::size_t total, std::FILE* stream = stderr, double first_log_line_s = 5);
    ~progress_bar() { clear(); }
    progress_bar(const progress_bar&) = delete;
    progress_bar& operator=(const progress_bar&) = delete;

    /// Redraws at most ten times a second.
    void update(std::size_t done);

    /// Frees the line for a message. The next update draws the bar again.
    void clear();

private:
    using clock = std::chrono::steady_clock;

    std::string label_;
    std::size_t total_;
    std::FILE* stream_;
    bool on_terminal_;
    double next_log_line_s_;
    bool drawn_ = false;
    clock::time_point start_ = clock::now();
    clock::time_point last_drawn_;
};

} // namespace afesim::io
