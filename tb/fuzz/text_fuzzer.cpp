#include "platforms/io/errors.hpp"
#include "platforms/io/text/text_source.hpp"
#include "tb/fuzz/fuzz_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        const std::string text = io::read_text_file(test::fuzz_file(data, size), 1 << 20);
        // No carriage return or zero is left, nor any byte that UTF-8 never uses.
        test::require(text.find_first_of(std::string_view("\r\0\xC0\xC1\xF5\xFE\xFF", 7)) == std::string::npos);
    } catch (const io::input_error&) {
    }
    return 0;
}
