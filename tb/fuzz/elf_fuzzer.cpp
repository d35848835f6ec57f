#include "platforms/io/errors.hpp"
#include "platforms/mcu/cortex_m/elf_image.hpp"
#include "tb/fuzz/fuzz_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        std::vector<std::uint8_t> flash(0x10'0000), ram(0x4'0000);
        const mcu::memory_list memories{{"FLASH", 0, 0x10'0000, false, flash.data()},
                                        {"RAM", 0x2000'0000, 0x4'0000, true, ram.data()}};
        const cortex_m::elf_image image = cortex_m::read_elf_image(test::fuzz_file(data, size), memories);
        const std::uint32_t reset = mcu::value_at(&flash[4]);
        test::require(find_memory(memories, reset - 1, 2) != nullptr && !image.describe(reset).empty());
    } catch (const io::input_error&) {
    }
    return 0;
}
