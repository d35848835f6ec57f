#pragma once

#include "platforms/command/arguments.hpp"
#include "platforms/command/sweep/criteria.hpp"
#include "platforms/command/sweep/slurm.hpp"
#include "platforms/command/sweep/worker_pool.hpp"

// What the words of `afesim sweep` ask for. Each function throws io::input_error.
namespace afesim::cli {

std::vector<option> sweep_options();

/// Whether the command names no platform, and takes up the study that --out holds.
bool takes_stored_study(const arguments& given);
/// With its values checked, but not yet signed.
sweep::study read_study(const arguments& given);
sweep::stored_results read_store_policy(const arguments& given);
sweep::criteria read_criteria(const arguments& given, const sweep::study& study);

/// Nothing if the points are to run on this machine.
std::optional<sweep::slurm_options> read_slurm_options(const arguments& given);
sweep::pool_limits read_pool_limits(const arguments& given);

} // namespace afesim::cli
