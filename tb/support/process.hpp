#pragma once

#include <string>
#include <vector>

namespace afesim::test {

struct process_result {
    int status = 0; ///< The exit status, or 128 plus the signal that ended the process.
    std::string out;
    std::string err;
};

/// Runs a program to its end, without a shell. The first word is looked up on PATH.
process_result run_process(const std::vector<std::string>& words);

} // namespace afesim::test
