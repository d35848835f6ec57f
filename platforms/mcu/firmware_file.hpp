#pragma once

#include "platforms/mcu/options.hpp"
#include "platforms/mcu/processor.hpp"

#include <memory>
#include <optional>

namespace afesim::mcu {

/// The lowest address at which a Cortex-M image loads, by which a board can be chosen; nothing for a shared library.
/// Throws io::input_error if the file is neither.
std::optional<std::uint32_t> load_address(const std::filesystem::path& file);

/// The processor for `chosen.firmware`, which is told by its contents to be a Cortex-M image or a shared library. An
/// image is loaded into the memories of `setup`. Throws io::input_error if the file cannot be run.
std::unique_ptr<processor> load_firmware(const char* name, processor_setup setup, const options& chosen);

} // namespace afesim::mcu
