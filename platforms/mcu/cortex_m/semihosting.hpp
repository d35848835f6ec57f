#pragma once

#include "platforms/mcu/memory.hpp"

#include <functional>
#include <optional>

namespace afesim::cortex_m {

/// ARM's semihosting calls, as far as a C library needs them for its console, the time and its exit. No file of this
/// machine can be reached.
class semihosting {
public:
    struct outcome {
        std::uint32_t result = 0;
        std::optional<int> exit_code = {};
        std::string warning = {};
    };

    semihosting(const mcu::memory_list& memories, const std::function<void(char)>& console)
        : memories_(memories), console_(console) {}

    /// The two arguments are r0 and r1. `seconds` is the simulated time.
    outcome call(std::uint32_t operation, std::uint32_t argument, double seconds);

private:
    outcome serve(std::uint32_t operation, std::uint32_t argument, double seconds);
    outcome open(std::uint32_t block);
    std::uint32_t read(std::uint32_t block);
    void print(std::uint32_t address, std::uint32_t length);

    /// These throw std::out_of_range if the firmware's pointer is bad.
    std::uint8_t* bytes(std::uint32_t address, std::uint32_t length, bool writing = false) const;
    std::uint32_t word(std::uint32_t block, unsigned index) const;

    const mcu::memory_list& memories_;
    const std::function<void(char)>& console_;
    std::uint32_t features_position_ = 0;
};

} // namespace afesim::cortex_m
