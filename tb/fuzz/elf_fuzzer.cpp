#include "platforms/io/errors.hpp"
#include "platforms/mcu/cortex_m/elf_image.hpp"
#include "tb/fuzz/fuzz_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        cortex_m::elf_image image = cortex_m::read_elf_image(test::fuzz_file(data, size));
        const std::uint32_t reset = cortex_m::word_at(image.contents.find(4, 4));
        test::require(image.contents.find(reset - 1, 2) != nullptr && !image.describe(reset).empty());
    } catch (const io::input_error&) {
    }
    return 0;
}
