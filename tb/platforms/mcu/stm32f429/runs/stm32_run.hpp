#pragma once

#include "tb/platforms/mcu/stm32f429/images/cases.h"
#include "tb/system/camera/small_camera.hpp"

#include <stdexcept>

namespace afesim::test {

inline words running(const std::string& image, int which) {
    return set({"firmware.argument=" + std::to_string(which)}) +
           words{"--strict", "--firmware", STM32_IMAGES "/" + image + ".elf"};
}
inline words with(capture_case which) { return running("captures", which); }
inline words with(peripheral_case which) { return running("peripherals", which); }
inline words with(port_case which) { return running("ports", which); }

/// The last value that the firmware printed as "name=value".
inline std::int64_t shown(const command_run& run, const std::string& name) {
    const std::string text = "\n" + run.result.out;
    const std::size_t found = text.rfind("\n" + name + "=");
    if (found == std::string::npos) throw std::runtime_error(name + " is not in:" + text + run.result.err);
    return std::stoll(text.substr(found + name.size() + 2));
}

template <class Values>
std::uint32_t checksum_of(const Values& values) {
    std::uint32_t sum = 0;
    for (const std::uint32_t each : values) sum = 31 * sum + each;
    return sum;
}

/// As 16-bit pixels lie in memory.
template <class Values>
std::vector<std::uint8_t> bytes_of(const Values& pixels) {
    std::vector<std::uint8_t> bytes;
    for (const unsigned each : pixels) {
        bytes.push_back(static_cast<std::uint8_t>(each));
        bytes.push_back(static_cast<std::uint8_t>(each >> 8));
    }
    return bytes;
}

} // namespace afesim::test
