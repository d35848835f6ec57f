#include "platforms/mcu/cortex_m/semihosting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace afesim::cortex_m {
namespace {

enum semihosting_call : std::uint32_t {
    sys_open = 0x01,
    sys_close = 0x02,
    sys_writec = 0x03,
    sys_write0 = 0x04,
    sys_write = 0x05,
    sys_read = 0x06,
    sys_iserror = 0x08,
    sys_istty = 0x09,
    sys_seek = 0x0a,
    sys_flen = 0x0c,
    sys_clock = 0x10,
    sys_time = 0x11,
    sys_errno = 0x13,
    sys_get_cmdline = 0x15,
    sys_heapinfo = 0x16,
    sys_exit = 0x18,
    sys_exit_extended = 0x20,
};

constexpr std::uint32_t call_failed = ~0U, application_exit = 0x20026, no_such_file = 2;
constexpr std::uint32_t console_handle = 1, features_handle = 2;
/// The magic number, and the bits that offer sys_exit_extended and a standard error.
constexpr std::string_view features = "SHFB\x03";
constexpr auto features_length = static_cast<std::uint32_t>(features.size());

} // namespace

semihosting::outcome semihosting::call(std::uint32_t operation, std::uint32_t argument, double seconds) {
    try {
        return serve(operation, argument, seconds);
    } catch (const std::out_of_range& error) {
        return {call_failed, {}, fmt::format("semihosting call {:#04x} failed: {}", operation, error.what())};
    }
}

semihosting::outcome semihosting::serve(std::uint32_t operation, std::uint32_t argument, double seconds) {
    switch (operation) {
    case sys_open: return open(argument);
    case sys_close: return {};
    case sys_writec: print(argument, 1); return {};
    case sys_write0:
        for (std::uint32_t address = argument; *bytes(address, 1) != 0; ++address) print(address, 1);
        return {};
    case sys_write:
        if (word(argument, 0) != console_handle) return {word(argument, 2)};
        print(word(argument, 1), word(argument, 2));
        return {};
    case sys_read: return {read(argument)};
    case sys_iserror: return {word(argument, 0) >> 31};
    case sys_istty: return {word(argument, 0) == console_handle ? 1U : 0U};
    case sys_seek: features_position_ = std::min(word(argument, 1), features_length); return {};
    case sys_flen: return {word(argument, 0) == features_handle ? features_length : 0};
    case sys_clock: return {static_cast<std::uint32_t>(100 * seconds)};
    case sys_time: return {static_cast<std::uint32_t>(seconds)};
    case sys_errno: return {no_such_file};
    case sys_get_cmdline:
        *bytes(word(argument, 0), 1, true) = 0;
        mcu::put_value(bytes(argument + 4, 4, true), 0);
        return {};
    case sys_heapinfo: std::fill_n(bytes(word(argument, 0), 16, true), 16, 0); return {}; // The image knows best.
    case sys_exit: return {0, argument == application_exit ? 0 : 1};
    case sys_exit_extended: return {0, word(argument, 0) == application_exit ? static_cast<int>(word(argument, 1)) : 1};
    default: return {call_failed, {}, fmt::format("semihosting call {:#04x} is not served, and failed", operation)};
    }
}

semihosting::outcome semihosting::open(std::uint32_t block) {
    const std::uint32_t length = word(block, 2);
    const std::string_view name(reinterpret_cast<const char*>(bytes(word(block, 0), length)), length);
    if (name == ":tt") return {console_handle};
    if (name != ":semihosting-features")
        return {call_failed, {}, fmt::format("semihosting opens no files, so \"{:.200}\" was not found", name)};
    features_position_ = 0;
    return {features_handle};
}

/// Returns how many bytes were not read. The console has no input.
std::uint32_t semihosting::read(std::uint32_t block) {
    const std::uint32_t wanted = word(block, 2);
    if (word(block, 0) != features_handle) return wanted;
    const std::uint32_t length = std::min(wanted, features_length - features_position_);
    std::copy_n(features.begin() + features_position_, length, bytes(word(block, 1), length, true));
    features_position_ += length;
    return wanted - length;
}

void semihosting::print(std::uint32_t address, std::uint32_t length) {
    for (std::uint32_t i = 0; i < length; ++i) console_(static_cast<char>(*bytes(address + i, 1)));
}

std::uint8_t* semihosting::bytes(std::uint32_t address, std::uint32_t length, bool writing) const {
    const mcu::memory* place = find_memory(memories_, address, length);
    if (!place || (writing && !place->writable))
        throw std::out_of_range(fmt::format("{:#010x} is not in {}", address, writing ? "RAM" : "memory"));
    return place->at(address);
}

std::uint32_t semihosting::word(std::uint32_t block, unsigned index) const {
    return mcu::value_at(bytes(block + 4 * index, 4));
}

} // namespace afesim::cortex_m
