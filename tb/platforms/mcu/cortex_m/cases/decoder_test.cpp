#include "platforms/mcu/cortex_m/build_attributes.hpp"
#include "platforms/mcu/cortex_m/engine.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <random>

namespace afesim::test {
namespace {

using cortex_m::thumb::instruction;
using cortex_m::thumb::memory_access;

/// Runs one instruction on Unicorn, and notes the bytes that it touches.
class access_oracle {
public:
    access_oracle() {
        uc_hook unused = 0;
        uc_hook_add(cpu.handle(), &unused, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE, reinterpret_cast<void*>(note), this, 1,
                    0);
    }

    /// Each gets an address of its own, as Unicorn keeps what it has translated.
    instruction place(std::uint32_t first, std::uint32_t second) {
        next_address_ += 10;
        const bool is_long = cortex_m::thumb::length_of(first) == 4;
        constexpr std::uint32_t branch_to_itself = 0xe7fe;
        mcu::put_value(&bytes_[next_address_], first | (is_long ? second : branch_to_itself) << 16);
        mcu::put_value(&bytes_[next_address_ + 4], branch_to_itself);
        cpu.reset();
        for (unsigned i = 0; i < 15; ++i) cpu.set(cortex_m::engine::core_register_id(i), 0x10'0000 + 0x1110 * i);
        return {next_address_, first, is_long ? second : 0};
    }

    std::optional<memory_access> run(const instruction& code) {
        seen_.reset();
        uc_emu_start(cpu.handle(), code.address | 1, 0, 0, 1);
        return seen_;
    }

private:
    static void note(uc_engine*, uc_mem_type kind, std::uint64_t place, int length, std::int64_t, void* self) {
        std::optional<memory_access>& seen = static_cast<access_oracle*>(self)->seen_;
        const auto address = static_cast<std::uint32_t>(place);
        if (!seen) seen = memory_access{address, 0, kind == UC_MEM_WRITE};
        const std::uint32_t end = std::max(seen->address + seen->length, address + static_cast<std::uint32_t>(length));
        seen->address = std::min(seen->address, address);
        seen->length = end - seen->address;
    }

    std::vector<std::uint8_t> bytes_ = std::vector<std::uint8_t>(0x100'0000);
    std::uint32_t next_address_ = 0x20'0000;
    std::optional<memory_access> seen_;

public:
    cortex_m::engine cpu{mcu::cortex_m7, {{"RAM", 0, 0x100'0000, true, bytes_.data()}}};
};

} // namespace

TEST_CASE("the decoder foresees the bytes that Unicorn loads and stores") {
    access_oracle oracle;
    std::mt19937 random(1);
    unsigned compared = 0;
    for (std::uint32_t first = 0; first < 0x10000; first += first < 0xe800 ? 23 : 1) {
        // A store that is signed or relative to the pc is undefined, though Unicorn runs it.
        if ((first & 0xff10) == 0xf900 || (first & 0xfe1f) == 0xf80f) continue;
        std::uint32_t second = random() & 0xffff;
        if ((first & 0xfe00) == 0xec00) second = (second & 0xf107) | 0x0a00; // The FPU's
        if ((first & 0xffe0) == 0xe8c0) second = (second & 0x0050) | 0x2f0f; // Byte exclusives
        if ((first & 0xfe80) == 0xf800 && first % 2 == 0) second &= 0xf037;  // A register's offset
        const instruction code = oracle.place(first, second);
        const std::optional<memory_access> foreseen = code.access(oracle.cpu);
        const std::optional<memory_access> seen = oracle.run(code);
        // Unicorn reads across a page's edge in two whole words.
        if (!seen || (foreseen && !foreseen->is_aligned() && foreseen->address % 1024 > 1020)) continue;
        CAPTURE(first, second);
        REQUIRE(foreseen);
        REQUIRE(std::tie(foreseen->address, foreseen->length, foreseen->is_store) ==
                std::tie(seen->address, seen->length, seen->is_store));
        ++compared;
    }
    CHECK(compared > 1500);
}

TEST_CASE("build attributes that are cut short or absent give a Cortex-M4, and later architectures no model") {
    const auto section = [](char architecture) {
        return std::string("A\x11\0\0\0aeabi\0\x01\x07\0\0\0\x06", 17) + architecture;
    };
    constexpr char armv6_m = 11, armv8_m_mainline = 17;
    CHECK(cortex_m::model_from_attributes(section(armv6_m)) == &mcu::cortex_m0_plus);
    CHECK(cortex_m::model_from_attributes(section(armv8_m_mainline)) == nullptr);
    for (std::size_t length = 0; length < 18; ++length)
        CHECK(cortex_m::model_from_attributes(section(armv6_m).substr(0, length)) == &mcu::cortex_m4);
}

} // namespace afesim::test
