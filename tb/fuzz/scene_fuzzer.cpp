#include "platforms/io/errors.hpp"
#include "platforms/io/image/read_scene.hpp"
#include "tb/fuzz/fuzz_file.hpp"

#include <algorithm>
#include <cmath>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        const light_image scene = io::read_scene(test::fuzz_file(data, size));
        const auto is_light = [](float sample) { return std::isfinite(sample) && sample >= 0; };
        test::require(!scene.samples.empty() && std::all_of(scene.samples.begin(), scene.samples.end(), is_light));
    } catch (const io::input_error&) {
    }
    return 0;
}
