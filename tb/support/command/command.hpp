#pragma once

#include "tb/support/files.hpp"
#include "tb/support/process.hpp"

#include <afesim/core/image.hpp>

#include <map>

namespace afesim::test {

using words = std::vector<std::string>;

words operator+(words first, const words& second);
/// Puts --set before each assignment.
words set(const words& assignments);

std::string afesim_path();
process_result run_afesim(const words& arguments);

struct reported_violation {
    std::string severity;
    std::uint64_t count = 0;
    double measured_ns = 0;
    std::string message;
    double first_time_ns = 0;
};

/// One command, with --out set to a scratch folder.
class command_run {
public:
    explicit command_run(const words& arguments);

    const scratch_folder folder;
    const process_result result;

    /// Read with libtiff. Throws, with what the command printed, if the file is not there.
    code_image raw(std::size_t frame = 0) const;
    /// A number in report.json, by its JSON pointer: "/writes/0/value".
    double number(const std::string& pointer) const;
    std::map<std::string, reported_violation> violations() const;
    /// Each broken rule with its count: "tDP=12 tPD=12".
    std::string broken_rules() const;
    /// The register writes, in decimal: "1=256 2=12".
    std::string writes() const;
};

struct moments {
    double mean = 0;
    double variance = 0;
};

moments moments_of(const code_image& codes);
/// The mean of two frames, and the variance of what is not the same in both.
moments temporal_moments(const code_image& first, const code_image& second);
int largest_difference(const code_image& first, const code_image& second);

} // namespace afesim::test
