#pragma once

#include "platforms/command/arguments.hpp"

namespace afesim::cli {

inline constexpr int status_done = 0;
inline constexpr int status_failed = 1; ///< --strict saw an error, or the firmware failed.
inline constexpr int status_bad_input = 2;

struct command {
    std::string name;
    std::string operands; ///< As the usage line shows them.
    std::string summary;  ///< A command without one is not listed.
    std::vector<option> options;
    int (*run)(const arguments&);
};

command characterize_command();
command inspect_command();
command list_command();
command replay_command();
command run_command();
command regs_command();
command sweep_command();
command sweep_task_command();

} // namespace afesim::cli
