#include "platforms/io/config/presets.hpp"
#include "tb/system/truth/trial.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

namespace afesim::test {
namespace {

std::string message_of(const outcome& result, const std::string& rule) {
    const auto found = result.findings.find(rule);
    return found == result.findings.end() ? "no " + rule + " among: " + result.messages() : found->second.message;
}

} // namespace

TEST_CASE("on every preset an inverted HD is named, and no latency is advised that would hide it") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    INFO(preset);
    const outcome result = run_trial(tiny(preset, {{"timing.hd.active", "low"}}));
    // The sink takes the rising edge, which is now the pulse's end.
    const auto right = plan_of(tiny(preset));
    const auto hd = std::find_if(right->timing.pulses.begin(), right->timing.pulses.end(),
                                 [](const pulse& each) { return each.name == "hd"; });
    CHECK_THAT(message_of(result, "wrong_pixel"),
               Catch::Contains(fmt::format("{} pixels too far to the left", hd->pixels.value().to)) &&
                   Catch::EndsWith("set timing.hd.active=high"));
    CHECK_THAT(result.messages(), !Catch::Contains("sink.latency"));
}

TEST_CASE("a damaged picture is given its cause") {
    const auto [preset, slip, rule, cause] = GENERATE(table<std::string, assignments, std::string, std::string>({
        {"camera-cxd3301r", {{"timing.sub.active", "low"}}, "wrong_exposure", "set timing.sub.active=high"},
        {"camera-hd49343", {{"timing.sub.to", "0"}}, "wrong_exposure", "SUB has not emptied them"},
        {"camera-ir3y48a1",
         {{"timing.h1.from", "dummy+3"}},
         "wrong_pixel",
         "165 pixels after HD where the design has 162"},
        {"camera-cxd3301r",
         {{"timing.hd.from", "2"}},
         "wrong_pixel",
         "2 pixels too far to the left: HD rises at pixel 2"},
        {"camera-cxd3301r", {{"timing.h1.to", "active+5"}}, "wrong_pixel", "From column 5 on"},
        {"camera-cxd3301r", {{"timing.v1.from", "90"}, {"timing.v1.to", "99"}}, "wrong_row", "1 row too high: V1"},
        {"camera-cxd3301r",
         {{"timing.vd.from_line", "1"}, {"timing.vd.to_line", "2"}},
         "wrong_row",
         "SG rises 1 line before"},
        {"camera-cxd3301r", {{"timing.hd.from_line", "4"}, {"timing.hd.to_line", "3"}}, "wrong_row", "HD has risen"},
        {"camera-cxd3301r", {{"timing.h1.from_line", "active"}}, "wrong_pixel", "added to the one before it"},
        {"camera-cxd3301r", {{"sink.black_from", "black-2"}}, "wrong_pixel", "black on 2 lit pixels"},
        {"scanner-samsung12", {{"timing.strtln.active", "high"}}, "colours_rotated", "set timing.strtln.active=low"},
        {"scanner-samsung12", {{"timing.strtln.start", "54.7%"}}, "colours_rotated", "out of step with the samples"},
        {"scanner-samsung12", {{"sink.row_spacing", "7"}}, "wrong_row", "the sensor's rows lie 8 apart"},
        {"scanner-samsung12-cis", {{"timing.sp.from", "5"}}, "wrong_pixel", "5 pixels too far to the right: SP"},
        {"scanner-xrd9825-cis", {{"timing.sp.from", "5"}}, "wrong_exposure", "from one rise of SP to the next"},
        {"scanner-xrd9825-cis",
         {{"timing.sp.from", "5"}, {"sensor.width", "1240"}},
         "wrong_exposure",
         "0.35 % of its light"},
        {"scanner-xrd9825-cis", {{"timing.led_g.active", "low"}}, "wrong_exposure", "set timing.led_g.active=high"},
        {"scanner-xrd9825-cis", {{"timing.cp.start", "58%"}}, "sample_unsettled", "behind the chip's filter"},
        {"scanner-xrd9825", {{"timing.step.to", "0"}}, "wrong_row", "STEP must rise once a row"},
        {"scanner-xrd9825", {{"timing.clamp.start", "33%"}}, "sample_misplaced", "at the clamp's end"},
        {"scanner-xrd9825-cis", {{"sensor.reference", "0.51V"}}, "input_signal", "measured from VDCEXT"},
        {"scanner-xrd9825-cis",
         {{"sensor.reference", "0.51V"}},
         "calibration_not_converged",
         "set afe.vdcext to sensor.reference"},
        {"scanner-xrd9825-cis", {{"sensor.reference", "2.2V"}}, "calibration_not_converged", "VDCEXT, at 1.24 V"},
        {"scanner-ad9826-cis", {{"sensor.reference", "0.9V"}}, "calibration_not_converged", "set afe.offset_pin to"},
        {"scanner-samsung12-cis", {{"sensor.reference", "2.2V"}}, "calibration_not_converged", "clamp level, at 1.5 V"},
        {"camera-hd49343", {{"timing.rg.to", "black+9"}}, "sample_misplaced", "RG must run through the black pixels"},
        {"camera-cxd3301r", {{"timing.clpdm.from", "0"}, {"timing.clpdm.to", "0"}}, "never_clamped", "by CLPDM"},
        {"camera-ir3y48a1", {{"timing.ccdclp.from", "0"}, {"timing.ccdclp.to", "0"}}, "never_clamped", "by CCDCLP"},
        {"scanner-xrd9825", {{"timing.clamp.from", "0"}, {"timing.clamp.to", "0"}}, "never_clamped", "by CLAMP"},
        {"camera-cxd3301r", {{"init", "[0=1]"}}, "chip_asleep", "in standby"},
        {"camera-hd49343", {{"init", "[1=0xa86]"}}, "chip_asleep", "in standby"},
        {"camera-ir3y48a1", {{"init", "[0=9]"}}, "chip_asleep", "in power-down"},
        {"camera-ad9826", {{"init", "[0=0xdc]"}}, "chip_asleep", "in power-down"},
    }));
    INFO(preset << text_of(slip));
    const outcome result = run_trial(tiny(preset, slip));
    CHECK_THAT(message_of(result, rule), Catch::Contains(cause));
    CHECK_THAT(result.messages(), !Catch::Contains("sink.latency"));
}

TEST_CASE("the advice on a contact sensor's reference cures the fault") {
    CHECK(run_trial(tiny("scanner-ad9826-cis", {{"sensor.reference", "0.9V"}, {"afe.offset_pin", "0.9V"}}))
              .rules()
              .empty());
    CHECK(run_trial(tiny("scanner-xrd9825-cis", {{"sensor.reference", "0.51V"}, {"afe.vdcext", "0.51V"}}))
              .messages()
              .empty());
}

TEST_CASE("the latency that is advised gives the design's picture") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    const int right = plan_of(tiny(preset))->layout().latch.latency;
    const int error = GENERATE(-4, 1, 30);
    INFO(preset << " " << error);
    const outcome result = run_trial(tiny(preset, {{"sink.latency", std::to_string(std::max(0, right + error))}}));
    CHECK_THAT(result.messages(), Catch::Contains(fmt::format("these pulses need {}\n", right)));
}

TEST_CASE("a rule counts once for each frame, and can be switched off") {
    const assignments slip = {{"timing.hd.active", "low"}};
    CHECK(run_trial(tiny("camera-cxd3301r", slip), accuracy::line, {}, 3).findings.at("wrong_pixel").count == 3);
    CHECK(run_trial(tiny("scanner-xrd9825", slip), accuracy::line, {}, 3).findings.at("wrong_pixel").count == 3);
    const outcome quiet = run_trial(tiny("camera-cxd3301r", slip + assignments{{"afe.rules_off", "[wrong_pixel]"}}));
    CHECK(quiet.findings.count("wrong_pixel") == 0);
}

TEST_CASE("legal variations of a preset give no diagnostic, and the same picture") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    const auto planned = plan_of(tiny(preset));
    const board::readout layout = planned->layout();
    const std::int64_t words = layout.words_per_pixel();
    std::vector<assignments> variations = {
        // HD may come late, or be inverted, if it is meant to be.
        {{"timing.hd.from", "1"},
         {"timing.vd.from", "1"},
         {"sink.latency", std::to_string(layout.latch.latency - words)}},
        {{"timing.hd.active", "low"}, {"timing.hd.from", "end-4"}, {"timing.hd.to", "end"}},
        {{"timing.pixel_clock", fmt::format("{:.0f}Hz", planned->timing.pixel_clock_hz * 0.93)}},
    };
    if (is_camera(preset)) {
        variations.push_back({{"timing.blank_pixels", "171"}, {"timing.blank_lines", "5"}});
        variations.push_back({{"timing.v1.from", "3"}, {"timing.v1.to", "5"}});
    } else {
        variations.push_back({{"timing.trailing_pixels", "41"}});
        variations.push_back({{"timing.step.to", "3"}, {"timing.home.to", "1"}});
    }
    const outcome right = run_trial(tiny(preset));
    for (const assignments& each : variations) {
        INFO(preset << text_of(each));
        const outcome result = run_trial(tiny(preset, each), accuracy::line, {}, 2);
        CHECK_THAT(result.messages(), Catch::Equals(""));
        CHECK(difference(result, right) < 0.01);
    }
}

TEST_CASE("noise and a little jitter give no diagnostic") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    const char* seed = GENERATE("1", "2");
    INFO(preset << " with seed " << seed);
    // Several presets run at their chip's top speed, where any jitter makes a period too short.
    const std::string clock = fmt::format("{:.0f}Hz", plan_of(tiny(preset))->timing.pixel_clock_hz * 0.93);
    const assignments real = {
        {"ideal", "false"}, {"seed", seed}, {"timing.jitter", "50ps"}, {"timing.pixel_clock", clock}};
    CHECK_THAT(run_trial(tiny(preset, real)).messages(), Catch::Equals(""));
}

TEST_CASE("a flaw just beyond rounding is a warning that names its cause") {
    const auto [preset, slip, cause] = GENERATE(table<std::string, assignments, std::string>({
        {"camera-hd49343", {{"timing.sp2.width", "21.5%"}}, "The data is sampled 11.9"},
        {"camera-hd49343", {{"timing.rg.start", "9.3%"}}, "still holds some of the pixel before"},
        {"camera-ad9826", {{"timing.rg.start", "20.4%"}}, "still holds some of the reset pulse"},
        // Nine tenths of a pixel, in an exposure of 200 and in the preset's lines of 1356 and 1448.
        {"camera-ad9826", {{"timing.exposure", "200us"}, {"timing.sg.start", "90%"}}, "collected for 200.9 us"},
        {"scanner-xrd9825", {{"sensor.width", "1240"}, {"timing.step.start", "90%"}}, "0.067 % of a row"},
        {"scanner-xrd9825-cis", {{"sensor.width", "1240"}, {"timing.led_r.start", "90%"}}, "0.062 % of its light"},
        {"scanner-ad9826-cis", {{"timing.led_b.to", "2"}}, "LED_B is high for 500 ns"},
    }));
    INFO(preset << text_of(slip));
    const outcome result = run_trial(tiny(preset, slip));
    CHECK(result.rules() == "inexact_picture=1");
    CHECK_THAT(result.messages(), Catch::Contains(cause));
}

TEST_CASE("black that is a few LSB off is a warning where pulses are to blame, and not for a loop that is only slow") {
    const auto verdict = [](const assignments& slip) {
        return run_trial(tiny("camera-hd49343", assignments{{"afe.c3", "33nF"}} + slip)).messages();
    };
    CHECK(verdict({}).empty());
    CHECK_THAT(verdict({{"timing.obp.from", "0"}, {"timing.obp.to", "0"}}),
               Catch::Contains("OBP gives the black loop 0 pixels a line"));
    CHECK_THAT(verdict({{"timing.obp.from_line", "active"}, {"timing.obp.to_line", "active+2"}}),
               Catch::Contains("in 2 of 6 lines"));
    CHECK_THAT(verdict({{"timing.vd.from_line", "end-1"}}), Catch::Contains("kept one of the warm-up"));
    CHECK_THAT(verdict({{"timing.rg.width", "17%"}}), Catch::Contains("holds some of the reset pulse"));
}

TEST_CASE("what the HD49343's filter leaves of a step is no flaw, at any clock") {
    const std::string clock = GENERATE("10MHz", "20MHz", "25MHz", "26MHz", "36MHz");
    const assignments settings = {{"timing.pixel_clock", clock}, {"afe.c3", "33nF"}};
    CHECK_THAT(run_trial(tiny("camera-hd49343", settings)).messages(), Catch::Equals(""));
}

TEST_CASE("inverted sampling pulses are named, and the driver is offered only where it can follow them") {
    const auto [preset, pulses, level, can_follow] =
        GENERATE(table<std::string, std::vector<std::string>, std::string, bool>({
            {"camera-hd49343", {"sp1", "sp2"}, "high", true},
            {"camera-ir3y48a1", {"shr", "shd"}, "high", true},
            {"camera-ir3y48a1", {"shd"}, "high", false},
            {"camera-cxd3301r", {"xshp", "xshd"}, "high", false},
            {"scanner-samsung12", {"cds2_clk"}, "low", false},
            {"scanner-xrd9825", {"clamp"}, "low", false},
            {"scanner-ad9826", {"cdsclk1"}, "low", false},
        }));
    assignments slip;
    for (const std::string& name : pulses) slip.emplace_back("timing." + name + ".active", level);
    INFO(preset << text_of(slip));
    const std::string message = message_of(run_trial(tiny(preset, slip)), "sampling_inverted");
    CHECK_THAT(message, Catch::Contains("set timing." + pulses.front() + ".active="));
    CHECK((message.find("init_polarities") != std::string::npos) == can_follow);
    CHECK(run_trial(tiny(preset, slip + assignments{{"init_polarities", "true"}})).rules().empty() == can_follow);
}

TEST_CASE("sampling pulses that stop together are only a warning to the chip, but an error among kept pixels") {
    const outcome result =
        run_trial(tiny("camera-cxd3301r", {{"timing.xshp.to", "active+2"}, {"timing.xshd.to", "active+2"}}));
    CHECK_THAT(result.rules(), Catch::Contains("pulses_stopped") && Catch::Contains("wrong_pixel"));
}

} // namespace afesim::test
