#pragma once

#include "platforms/mcu/options.hpp"
#include "platforms/mcu/processor.hpp"

#include <memory>

/// What is asked of the optional library in platforms/mcu/cortex_m. Both throw io::input_error.
namespace afesim::cortex_m {

std::uint32_t lowest_load_address(const std::filesystem::path& file);

/// A Cortex-M with `chosen.firmware` in its memory.
std::unique_ptr<mcu::processor> load(const char* name, mcu::processor_setup setup, const mcu::options& chosen);

} // namespace afesim::cortex_m
