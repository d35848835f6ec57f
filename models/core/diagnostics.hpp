#pragma once

#include <afesim/core/units.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace afesim {

/// A broken minimum or maximum is an error. A typical figure or a recommendation gives a warning.
enum class severity { warning, error };

/// A rule that was broken, however often.
struct violation {
    std::string rule;
    severity level = severity::error;
    std::uint64_t count = 0;
    picoseconds first_time = 0;
    std::optional<picoseconds> measured; ///< Timing rules only: the worst value.
    std::optional<picoseconds> limit;
    std::string message;
};

/// The closest that a timing rule came to its limit.
struct timing_margin {
    std::string rule;
    std::string meaning;
    severity level = severity::error;
    bool measured = false; ///< False if the rule's edges never came; the times then mean nothing.
    picoseconds worst = 0;
    picoseconds limit = 0;
    picoseconds margin = 0; ///< Negative when the rule was broken.
    std::string key = {};   ///< The rule, with a qualifier where several share a symbol: "tCKP.SCK".
};

/// A write that reached a register, through the pins or the socket.
struct register_write {
    picoseconds time = 0;               ///< When the chip took the word.
    picoseconds effective_time = never; ///< When it began to act.
    unsigned address = 0;
    unsigned bank = 0; ///< Which copy of a per-colour register.
    std::uint32_t value = 0;
    std::uint32_t previous = 0;
};

/// The time spent in one of the states for which the datasheet gives a consumption.
struct power_state {
    std::string name;
    double power_w = 0;
    picoseconds duration = 0;
};

} // namespace afesim
