#pragma once

#include "platforms/command/replay/pin_match.hpp"
#include "platforms/io/report/report.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::replay {

struct replay_options {
    /// Addresses and values that the registers hold as the capture begins.
    std::vector<std::pair<unsigned, std::uint32_t>> preset_registers;
    unsigned tolerance_lsb = 0; ///< By which the captured data bus may differ from the model's.
    std::filesystem::path trace;
};

/// What the user should know about the captures and their match before trusting the result.
std::vector<std::string> match_warnings(const chip_description& chip, const surveyed_capture& capture,
                                        const pin_match& match);

/// Plays the capture into a new chip. Stages codes.csv and the trace, and returns the findings in the capture's time.
io::report replay_capture(detail::chip_logic& chip, const surveyed_capture& capture, const pin_match& match,
                          const replay_options& options, io::output_folder& out);

} // namespace afesim::replay
