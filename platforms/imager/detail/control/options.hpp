#pragma once

#include <afesim/core/detail/parameter.hpp>

#include <filesystem>
#include <optional>

namespace afesim::board {

/// The table [firmware] of a platform file.
struct firmware_parameters {
    double clock_hz = 100e6;
    picoseconds quantum = 10_us;
    picoseconds time_limit = 0;
    picoseconds hang_limit = 5000_ms;
    int argument = 0;
};

detail::parameter_list parameters_of(firmware_parameters& values);

/// A word for the chip's port, which need not be one that the chip accepts.
struct raw_write {
    unsigned address = 0;
    std::uint32_t value = 0;
};

struct options {
    firmware_parameters parameters;
    std::vector<raw_write> writes;  ///< Made after the built-in initialisation.
    std::filesystem::path firmware; ///< Runs instead of the built-in initialisation.
    std::optional<int> gdb_port;    ///< 0 takes any that is free.
};

} // namespace afesim::board
