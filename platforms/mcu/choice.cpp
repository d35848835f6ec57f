#include "platforms/io/errors.hpp"
#include "platforms/mcu/firmware_file.hpp"
#include "platforms/mcu/generic/generic_mcu.hpp"
#include "platforms/mcu/stm32f429/stm32f429_mcu.hpp"

namespace afesim::mcu {

std::unique_ptr<microcontroller> make_microcontroller(const char* name, const options& chosen) {
    using board::mcu_kind;
    const std::optional<std::uint32_t> address = load_address(chosen.firmware);
    const bool is_in_stm32_flash = address && *address - stm32::flash_memory.base < stm32::flash_memory.size;
    const mcu_kind kind = chosen.parameters.mcu;
    if (kind == mcu_kind::generic || (kind == mcu_kind::by_image && !is_in_stm32_flash))
        return std::make_unique<generic_mcu>(name, chosen);
    if (!address)
        throw io::input_error(chosen.firmware.string() +
                              ": is a shared library, but firmware.mcu = stm32f429 runs only Cortex-M images");
    return std::make_unique<stm32::stm32f429_mcu>(name, chosen);
}

} // namespace afesim::mcu
