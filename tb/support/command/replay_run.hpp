#pragma once

#include "tb/support/command/command.hpp"

#include <sstream>

namespace afesim::test {

/// `afesim replay --ideal`, and what it wrote.
struct replay_run : command_run {
    replay_run(const std::filesystem::path& capture, const std::string& chip, const words& more = {})
        : command_run(words{"replay", capture, "--chip", chip, "--ideal"} + more) {}

    /// The rows of codes.csv, by their time in nanoseconds.
    std::map<double, std::string> codes() const {
        if (result.status == 2) throw std::runtime_error(result.err);
        std::istringstream rows(read_file(folder / "codes.csv"));
        std::map<double, std::string> by_time;
        std::string row;
        for (std::getline(rows, row); std::getline(rows, row);) by_time[std::stod(row)] = row.substr(row.find(',') + 1);
        return by_time;
    }
};

} // namespace afesim::test
