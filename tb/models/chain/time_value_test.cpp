#include <afesim/afesim.hpp>

#include <catch2/catch.hpp>

#include <algorithm>
#include <sstream>

namespace afesim::test {

TEST_CASE("an sc_time stands for a time, at any resolution") {
    lamp_parameters lamp;
    lamp.warm_up = sc_core::SC_ZERO_TIME;
    sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
    lamp.warm_up = sc_core::sc_time(1.5, sc_core::SC_NS);
    CHECK(lamp.warm_up == 1500);
    lamp.warm_up += sc_core::sc_time(1, sc_core::SC_US);
    CHECK(to_sc_time(lamp.warm_up) == sc_core::sc_time(1001.5, sc_core::SC_NS));
    CHECK(time_value(sc_core::sc_max_time()) == never);
    CHECK(to_sc_time(never) == sc_core::sc_max_time());
}

TEST_CASE("a timing generator and a chip take sc_time") {
    timing_parameters values;
    values.line_pixels = values.frame_lines = 10;
    values.exposure = sc_core::sc_time(2, sc_core::SC_US);
    values.pulses = {{"adck", true, {0, sc_core::sc_time(5, sc_core::SC_NS)}, pixel_phase{0, 10_ns}, 1, {}, {}}};
    timing_generator timing("timing", values);
    CHECK(timing.parameters().exposure == 2_us);
    timing.set_exposure(sc_core::sc_time(3, sc_core::SC_US));
    CHECK(timing.parameters().exposure == 3_us);
    CHECK(timing.parameters().pulses[0].start.time == 5_ns);

    cxd3301r::parameters chip;
    chip.sampling_delay = sc_core::sc_time(21, sc_core::SC_NS);
    CHECK_THROWS_WITH(cxd3301r("afe", chip), Catch::Contains("sampling_delay is 21 ns"));
}

TEST_CASE("a parameter's time still acts as picoseconds") {
    lamp_parameters lamp{0.25, 0.8, 4_ms};
    lamp.warm_up *= 1.5;
    lamp.warm_up /= 2;
    lamp.warm_up -= 1_ms;
    CHECK(lamp.warm_up + lamp.warm_up == 4_ms);
    CHECK(to_seconds(lamp.warm_up) == Approx(2e-3));
    CHECK(std::max(lamp.warm_up, 3_ms) == 3_ms);
    CHECK(std::min<picoseconds>(3_ms, lamp.warm_up) == 2_ms);
    CHECK(std::clamp(lamp.warm_up, 1_ns, 1_us) == 1_us);
    picoseconds& reference = lamp.warm_up;
    picoseconds* pointer = &lamp.warm_up;
    reference = 7;
    CHECK(*pointer == 7);
    std::ostringstream text;
    text << lamp.warm_up;
    CHECK(text.str() == "7");
}

} // namespace afesim::test
