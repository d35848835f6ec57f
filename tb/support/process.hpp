#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

// Programs run without a shell, and are looked up on PATH. A status is the exit status, or 128 plus the signal that
// ended the process.
namespace afesim::test {

/// A program that runs beside the test. It ends with this object or this process.
class background_process {
public:
    /// Both its streams go to `log`, unless `errors` is given.
    background_process(const std::vector<std::string>& words, const std::filesystem::path& log,
                       const std::filesystem::path& errors = {});
    ~background_process();
    background_process(const background_process&) = delete;
    background_process& operator=(const background_process&) = delete;

    int wait();
    int stop(int signal_number);

private:
    struct handle;
    std::unique_ptr<handle> handle_;
};

struct process_result {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs a program to its end.
process_result run_process(const std::vector<std::string>& words);

/// False if it has not come true within two minutes.
bool eventually(const std::function<bool()>& condition);

} // namespace afesim::test
