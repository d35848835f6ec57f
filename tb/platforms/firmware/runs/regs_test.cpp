#include "tb/platforms/firmware/runs/firmware_run.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace afesim::test {
namespace {

std::string regs(const std::string& chip, const std::string& format) {
    return run_afesim({"regs", chip, "--format", format}).out;
}

/// Has a C99 compiler confirm a constant expression over a chip's header.
bool header_confirms(const std::string& chip, const std::string& claim) {
    const scratch_folder folder;
    const auto source = folder.write("claim.c", regs(chip, "c") + "extern char holds[(" + claim + ") ? 1 : -1];\n");
    const process_result result =
        run_process({C_COMPILER, "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", source});
    UNSCOPED_INFO(result.err);
    return result.status == 0;
}

} // namespace

TEST_CASE("the C headers compile, and pack the datasheets' words") {
    CHECK(header_confirms("cxd3301r", "CXD3301R_WORD(CXD3301R_GAIN_ADDRESS, CXD3301R_GAIN_RESET) == 0x1080 && "
                                      "CXD3301R_CLAMP_O_MASK == 0xf && !CXD3301R_WORD_LSB_FIRST && "
                                      "CXD3301R_MAX_CLOCK_HZ == 10000000"));
    CHECK(header_confirms("hd49343", "HD49343_WORD(2, 0xa09) == 0xa092 && HD49343_WORD_LSB_FIRST"));
    CHECK(header_confirms("ir3y48a1", "IR3Y48A1_WORD(4, 64) == 0x1010 && IR3Y48A1_WORD_LSB_FIRST"));
    CHECK(header_confirms("xrd9825", "XRD9825_WORD(6, 0x0e) == 0x60e && XRD9825_WORD_BITS == 11"));
    CHECK(header_confirms("ad9826", "AD9826_WORD(AD9826_MULTIPLEXER_ADDRESS, 0xa0) == 0x10a0 && AD9826_READ_WORD(5) == "
                                    "0xd000 && AD9826_CONFIGURATION_RESET == 0xf8"));
    CHECK(header_confirms("samsung12", "SAMSUNG12_DATA_BITS == 8"));
    CHECK_FALSE(header_confirms("cxd3301r", "CXD3301R_GAIN_RESET == 0"));
}

TEST_CASE("JSON, Markdown and SystemRDL give the CXD3301R's gain register") {
    const nlohmann::json gain = nlohmann::json::parse(regs("cxd3301r", "json")).at("registers").at(1);
    CHECK(gain.at("reset") == 0x80);
    CHECK(gain.at("fields").at(0).at("width") == 10);
    CHECK(gain.at("fields").at(0).at("quantity").at("at_zero") == -6);
    CHECK_THAT(regs("cxd3301r", "markdown"), Catch::Contains("| 9:0 | `G` | 128 |"));
    CHECK_THAT(regs("cxd3301r", "systemrdl"), Catch::Contains("G[9:0] = 0x80;\n    } GAIN @ 0x4;"));
}

TEST_CASE("the SDK's board_map.h is what the board's tables give") {
    INFO("afesim regs board --format c > platforms/firmware/include/afesim_fw/board_map.h");
    CHECK(regs("board", "c") == read_file(SOURCE_FOLDER "/platforms/firmware/include/afesim_fw/board_map.h"));
}

TEST_CASE("regs refuses an unknown chip or format") {
    CHECK_THAT(run_afesim({"regs", "cxd3301"}).err, Catch::Contains("cxd3301r"));
    CHECK(run_afesim({"regs", "cxd3301r", "--format", "yaml"}).status == 2);
    CHECK(run_afesim({"regs", "board", "--format", "json"}).status == 2);
}

} // namespace afesim::test
