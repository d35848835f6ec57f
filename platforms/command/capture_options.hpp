#pragma once

#include "platforms/command/arguments.hpp"
#include "platforms/io/capture/capture.hpp"

// What the subcommands that read a capture share.
namespace afesim::cli {

/// Adds the options that overrule how a capture is read.
std::vector<option> with_reading_options(std::vector<option> options);

/// What those options say about one of the `files` that the command reads, the first of which is its main capture. A
/// value that begins with FILE: is for that file alone. Otherwise those about time are for the main capture.
io::reading_options reading_options_for(const arguments& given, const std::vector<std::string>& files,
                                        const std::string& file);

/// Throws input_error if --scale or --radix names a signal that none of the captures has.
void reject_unknown_signals(const arguments& given, const std::vector<const io::capture_header*>& captures);

void print_warnings(const std::vector<std::string>& warnings);

} // namespace afesim::cli
