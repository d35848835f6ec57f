#pragma once

#include "platforms/command/arguments.hpp"

// What the subcommands that read a capture share.
namespace afesim::cli {

option sample_rate_option();
std::optional<double> sample_rate_hz(const arguments& given);

void print_warnings(const std::vector<std::string>& warnings);

} // namespace afesim::cli
