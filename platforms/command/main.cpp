#include "platforms/command/commands.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/format.h>
#include <systemc>

#include <algorithm>
#include <cstdlib>

namespace afesim::cli {
namespace {

std::vector<command> all_commands() {
    return {
        list_command(),         run_command(),  replay_command(), inspect_command(),
        characterize_command(), regs_command(), sweep_command(),  sweep_task_command(),
    };
}

std::string overview(const std::vector<command>& commands) {
    std::string text = "afesim simulates CCD and CIS analog front ends in virtual cameras and scanners.\n\n"
                       "Usage: afesim COMMAND [OPTION]...\n\n";
    for (const command& each : commands)
        if (!each.summary.empty()) text += fmt::format("  {:<14}{}\n", each.name, each.summary);
    return text + "\nBegin with `afesim run camera-cxd3301r`. `afesim COMMAND --help` lists a command's options.\n";
}

int run_subcommand(command chosen, const std::vector<std::string>& words) {
    chosen.options.push_back(flag("help", "Shows this text"));
    const bool short_help = std::find(words.begin(), words.end(), "-h") != words.end();
    const arguments given(chosen.name, chosen.options, short_help ? std::vector<std::string>{"--help"} : words);
    if (!given.has("help")) return chosen.run(given);
    fmt::print("Usage: afesim {} {} [OPTION]...\n{}.\n\n{}", chosen.name, chosen.operands, chosen.summary,
               options_help(chosen.options));
    return status_done;
}

int dispatch(const std::vector<std::string>& words) {
    const std::vector<command> commands = all_commands();
    if (words.empty()) {
        fmt::print(stderr, "{}", overview(commands));
        return status_bad_input;
    }
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
        fmt::print("{}", words[0] == "--version" ? "afesim " AFESIM_VERSION "\n" : overview(commands));
        return status_done;
    }
    std::vector<std::string> names;
    for (const command& each : commands) {
        if (each.name == words[0]) return run_subcommand(each, {words.begin() + 1, words.end()});
        if (!each.summary.empty()) names.push_back(each.name);
    }
    throw io::input_error(fmt::format("there is no command {} (there are {}){}", words[0], fmt::join(names, ", "),
                                      io::did_you_mean(words[0], names)));
}

int complain(std::string_view message, int status) {
    std::fflush(stdout);
    fmt::print(stderr, "afesim: {}\n", message);
    return status;
}

} // namespace
} // namespace afesim::cli

int sc_main(int argc, char** argv) {
    using namespace afesim;
    // The closing summary gives every violation, with its count.
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    io::watch_for_interruption();
    try {
        const int status = cli::dispatch({argv + 1, argv + argc});
        if (std::fflush(stdout) != 0) throw io::output_error("cannot write to the standard output");
        return status;
    } catch (const io::interruption& stop) {
        return cli::complain("interrupted; earlier results are as they were", stop.exit_status);
    } catch (const std::bad_alloc&) {
        return cli::complain(
            "there is not enough memory: take a smaller --scene, or lower sensor.width or sensor.height",
            cli::status_bad_input);
    } catch (const std::exception& wrong) {
        return cli::complain(wrong.what(), cli::status_bad_input);
    }
}

int main(int argc, char** argv) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
