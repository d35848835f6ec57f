#pragma once

#include "platforms/command/arguments.hpp"
#include "platforms/imager/detail/plan/design_data.hpp"
#include "platforms/io/config/settings.hpp"
#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/report/report.hpp"

// What the subcommands that write a report share.
namespace afesim::cli {

/// `own`, then --out, --seed, --set, --strict and --ideal.
std::vector<option> with_common_options(std::vector<option> own);

/// Applies --set, --seed and --ideal.
void apply_overrides(const arguments& given, io::settings& config);

option scene_option();
option mode_option();
option firmware_option();

option write_option();
std::vector<board::raw_write> read_writes(const arguments& given);

std::filesystem::path out_folder(const arguments& given);

option junit_option();

/// The file of --junit, if it was given. It is staged at once, so that a bad path is known before the simulation.
class junit_file {
public:
    junit_file(const arguments& given, io::output_folder& out);
    void write(const io::report& findings) const;

private:
    std::filesystem::path staged_;
};

void print_files(const std::vector<std::filesystem::path>& files);

/// Prints the violations and the files written, and returns the exit status.
int conclude(const arguments& given, const io::report& findings, const io::output_folder& out);

} // namespace afesim::cli
