#pragma once

#include <stdexcept>

namespace afesim::io {

/// Makes SIGINT and SIGTERM set a flag, so that a run can stop in good order; a further signal a second or more later
/// ends the process at once. Also makes a write past `ulimit -f` fail like one to a full disk.
void watch_for_interruption();

/// Cheap enough to poll once a line.
bool interrupted();

struct interruption : std::runtime_error {
    explicit interruption(int signal_number) : std::runtime_error("interrupted"), exit_status(128 + signal_number) {}
    int exit_status; ///< What a shell reports for that signal.
};

void throw_if_interrupted();

} // namespace afesim::io
