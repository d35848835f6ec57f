#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <vector>

// Each child has no input, and none of this process's files. It does not outlive this process, and leaves Ctrl-C to it.
namespace afesim::io {

/// A copy of this process that calls a function, and hands back what that writes. It ends with this object.
class child_process {
public:
    /// `work` returns whether it has succeeded. Throws std::system_error.
    explicit child_process(const std::function<bool(std::FILE* out)>& work);
    ~child_process();
    child_process(const child_process&) = delete;
    child_process& operator=(const child_process&) = delete;

    /// To poll before a read.
    int descriptor() const;
    /// Waits for more, and returns how many bytes came: 0 once the process has ended.
    std::size_t read(char* bytes, std::size_t most);
    /// Appends them to `text`. False once the process has ended.
    bool read_more(std::string& text);
    /// After the end: empty, or how the process failed.
    std::string failure() const;

private:
    struct handles;
    std::unique_ptr<handles> handles_;
};

struct program_result {
    bool succeeded = false;
    std::string output; ///< Both streams.
};

/// Runs a program from PATH to its end, without a shell. It does not see the environment's variables whose "NAME=VALUE"
/// begins with one of `hidden`.
program_result run_program(const std::vector<std::string>& words, const std::vector<std::string>& hidden = {});

} // namespace afesim::io
