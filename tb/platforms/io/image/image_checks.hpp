#pragma once

#include "platforms/io/image/read_scene.hpp"
#include "tb/support/files.hpp"
#include "tb/support/process.hpp"

#include <afesim/core/srgb.hpp>

#include <catch2/catch.hpp>

#include <sstream>

namespace afesim::test {

/// Runs an outside tool in a folder, and returns what it printed. The words of the command are separated by spaces.
inline std::string run_tool(const scratch_folder& folder, const std::string& command) {
    std::vector<std::string> words{"env", "-C", folder.path()};
    std::istringstream text(command);
    for (std::string word; text >> word;) words.push_back(word);
    const process_result result = run_process(words);
    INFO(command << "\n" << result.err);
    REQUIRE(result.status == 0);
    return result.out;
}

/// The samples of a file as ImageMagick reads them; `layout` is gray, rgb or rgba.
inline std::vector<std::uint16_t> samples_by_imagemagick(const scratch_folder& folder, const std::string& arguments,
                                                         const std::string& layout) {
    const std::string bytes = run_tool(folder, "convert " + arguments + " -depth 16 -endian MSB " + layout + ":-");
    std::vector<std::uint16_t> samples(bytes.size() / 2);
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] = static_cast<std::uint16_t>(static_cast<std::uint8_t>(bytes[2 * i]) << 8 |
                                                static_cast<std::uint8_t>(bytes[2 * i + 1]));
    return samples;
}

} // namespace afesim::test
