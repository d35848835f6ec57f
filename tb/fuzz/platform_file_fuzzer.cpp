#include "platforms/io/config/given_values.hpp"
#include "platforms/io/errors.hpp"
#include "tb/fuzz/fuzz_file.hpp"

#include <algorithm>

/// Only a long file can overflow toml++'s stack. So the part between the first two backticks is repeated up to the
/// limit of a file's size, and the guard must see through whatever stands round it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    std::string text(reinterpret_cast<const char*>(data), size);
    const std::size_t open = text.find('`'), close = text.find('`', open + 1);
    if (close != std::string::npos && close > open + 1) {
        std::string repeated = text.substr(open + 1, close - open - 1);
        while (2 * repeated.size() < io::max_platform_file_bytes) repeated += repeated;
        text.replace(open, close - open + 1, repeated);
    }
    try {
        for (const auto& [key, value] : io::parse_values(text, "fuzz.toml"))
            test::require(value.is_array || value.items.size() == 1);
    } catch (const io::input_error&) {
    }
    return 0;
}
