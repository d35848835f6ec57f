#include "tb/platforms/mcu/board/bare_board.hpp"
#include "tb/platforms/mcu/images/probe.h"
#include "tb/support/files.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

struct library {
    static constexpr const char* file = PROBE_PATH ".so";
};
struct image_for_arm {
    static constexpr const char* file = PROBE_PATH ".elf";
};
#ifdef PROBE_HAS_IMAGE
#define BOTH_BUILDS library, image_for_arm
#else
#define BOTH_BUILDS library
#endif

mcu::options probing(const std::filesystem::path& file, probe which = PROBE_INIT) {
    mcu::options chosen;
    chosen.firmware = file;
    chosen.parameters.argument = which;
    chosen.parameters.time_limit = 2_ms;
    return chosen;
}

std::string failure_of(const mcu::options& chosen) {
    bare_board board("board", serial_chip::description, chosen);
    sc_core::sc_start();
    return board.mcu.failure();
}

template <class Build>
std::string failure_of(probe which) {
    return failure_of(probing(Build::file, which));
}

} // namespace

TEMPLATE_TEST_CASE("firmware drives the pins through the driver", "", BOTH_BUILDS) {
    bare_board board("board", serial_chip::description, probing(TestType::file));
    sc_core::sc_start();
    CHECK(board.mcu.failure().empty());
    CHECK(board.started);
    CHECK(board.bits_seen("XCS", "SCK", "SI") == "0000000000000000 0001000010000000 0010000000001000 ");
}

TEMPLATE_TEST_CASE("firmware can bit-bang the port", "", BOTH_BUILDS) {
    bare_board board("board", serial_chip::description, probing(TestType::file, PROBE_BIT_BANG));
    sc_core::sc_start();
    CHECK(board.bits_seen("XCS", "SCK", "SI") == "0001001000110100 ");
}

TEMPLATE_TEST_CASE("line, frame and SysTick interrupts run their handlers unless masked", "", BOTH_BUILDS) {
    CHECK(failure_of<TestType>(PROBE_INTERRUPTS) == "");
}

TEMPLATE_TEST_CASE("only a more urgent interrupt pre-empts a handler", "", BOTH_BUILDS) {
    CHECK(failure_of<TestType>(PROBE_PRIORITIES) == "");
}

TEMPLATE_TEST_CASE("interrupts leave a computation undisturbed", "", BOTH_BUILDS) {
    CHECK(failure_of<TestType>(PROBE_BUSY_UNDER_TICKS) == "");
}

TEMPLATE_TEST_CASE("the exit code decides the verdict", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_EXIT_3), Contains("exit code 3"));
}

TEMPLATE_TEST_CASE("a read where there is no register is a bus fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_NO_REGISTER),
               Contains("bus fault: read of 0x40000ff0") && Contains("in misbehave+"));
}

TEMPLATE_TEST_CASE("a write to a read-only register is a bus fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_READ_ONLY), Contains("write to 0x40000000, which is read-only"));
}

TEMPLATE_TEST_CASE("a wild pointer is a bus fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_WILD_POINTER),
               Contains("bus fault") && Contains("0x30000000") && Contains("in misbehave"));
}

TEMPLATE_TEST_CASE("a call through a null pointer is a fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_NULL_CALL), Contains("to 0x00000000") && Contains("in misbehave+"));
}

TEMPLATE_TEST_CASE("an undefined instruction is a fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_UNDEFINED), Contains("undefined instruction") && Contains("(pc "));
}

TEMPLATE_TEST_CASE("a stack overflow is a bus fault", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_OVERFLOW_STACK), Contains("bus fault"));
}

TEMPLATE_TEST_CASE("firmware that sleeps for ever meets the limit on time", "", BOTH_BUILDS) {
    CHECK_THAT(failure_of<TestType>(PROBE_SLEEP_FOR_EVER),
               Contains("not ended after 2 ms") && Contains("in misbehave+"));
}

TEMPLATE_TEST_CASE("firmware that spins for ever meets a limit", "", BOTH_BUILDS) {
    mcu::options chosen = probing(TestType::file, PROBE_SPIN_FOR_EVER);
    chosen.parameters.hang_limit = 50_ms;
    CHECK_THAT(failure_of(chosen), Contains("_limit") && Contains("in misbehave+"));
}

TEST_CASE("a file that is no firmware is refused with the reason") {
    const scratch_folder folder;
    const std::string whole = read_file(library::file);
    const auto refusal = [](const std::filesystem::path& file) { return failure_of(probing(file)); };
    CHECK_THROWS_WITH(refusal(folder / "absent.elf"), Contains("absent.elf: No such file"));
    CHECK_THROWS_WITH(refusal(folder.path()), Contains("not a regular file"));
    CHECK_THROWS_WITH(refusal(folder.write("empty.so", "")), Contains("neither an ARM ELF image nor a shared library"));
    CHECK_THROWS_WITH(refusal(folder.write("half.so", whole.substr(0, whole.size() / 2))), Contains("cut short"));
    CHECK_THROWS_WITH(refusal("/proc/self/exe"), Contains("cannot be loaded") || Contains("neither an ARM image"));
}

#ifdef PROBE_HAS_IMAGE
TEST_CASE("an unprivileged task on the process stack can call SVC and be switched by PendSV") {
    CHECK(failure_of<image_for_arm>(PROBE_TASKS).empty());
}

TEST_CASE("a byte written to a register leaves its other bytes alone") {
    CHECK_THAT(failure_of<image_for_arm>(PROBE_NARROW_WRITES), Catch::Equals(""));
}

TEST_CASE("an image that does not suit the board is refused with the reason") {
    const scratch_folder folder;
    const std::string whole = read_file(image_for_arm::file);
    const auto refusal = [&](const std::string& bytes) { return failure_of(probing(folder.write("bad.elf", bytes))); };
    const auto with_byte = [&](std::size_t offset, char value) {
        return std::string(whole).replace(offset, 1, 1, value);
    };
    constexpr std::size_t header_bytes = 52, segment_bytes = 32, segment_type = 0, top_of_load_address = 15;
    constexpr char loadable = 1;
    std::size_t first_segment = header_bytes;
    while (whole.substr(first_segment, 4) != std::string{loadable, 0, 0, 0}) first_segment += segment_bytes;

    CHECK_THROWS_WITH(refusal(with_byte(first_segment + top_of_load_address, 8)),
                      Contains("does not fit the memory map") && Contains("0x08000000"));
    CHECK_THROWS_WITH(refusal(with_byte(first_segment + segment_type, 0)), Contains("no usable vector table"));
    CHECK_THROWS_WITH(refusal(whole.substr(0, 4200)), Contains("cut short"));
    CHECK_THROWS_WITH(refusal(whole.substr(0, 70)), Contains("broken ELF"));
}
#endif

} // namespace afesim::test
