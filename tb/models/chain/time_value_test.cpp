#include <afesim/afesim.hpp>

#include <catch2/catch.hpp>

namespace afesim::test {

// Programs rely on these being plain integers, as in std::max, printf and `?:`.
static_assert(std::is_same_v<decltype(timing_parameters::exposure), picoseconds>);
static_assert(std::is_same_v<decltype(cxd3301r::parameters::output_delay), picoseconds>);

TEST_CASE("an sc_time converts both ways, at any resolution") {
    CHECK(to_picoseconds(sc_core::SC_ZERO_TIME) == 0);
    sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
    CHECK(to_picoseconds(sc_core::sc_time(1.5, sc_core::SC_NS)) == 1500);
    CHECK(to_sc_time(1'001'500) == sc_core::sc_time(1001.5, sc_core::SC_NS));
    CHECK(to_picoseconds(sc_core::sc_max_time()) == never);
    CHECK(to_sc_time(never) == sc_core::sc_max_time());
}

TEST_CASE("an argument that is a time takes an sc_time or picoseconds") {
    timing_parameters values;
    values.line_pixels = values.frame_lines = 10;
    timing_generator timing("timing", values);
    timing.set_exposure(sc_core::sc_time(3, sc_core::SC_US));
    CHECK(timing.parameters().exposure == 3_us);
    timing.set_exposure(2_us);
    CHECK(timing.parameters().exposure == 2'000'000);
}

} // namespace afesim::test
