#include <afesim/afe/hd49343/hd49343.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::hd {

TEST_CASE("with only its clocks and a plain signal bound, the module gives sensible codes") {
    using sc_core::SC_NS;
    const sc_core::sc_time period(50, SC_NS);
    sc_core::sc_clock sp1("sp1", period, 0.75, {5, SC_NS}, false);
    sc_core::sc_clock sp2("sp2", period, 0.75, {30, SC_NS}, false);
    sc_core::sc_clock adclk("adclk", period, 0.5, {5, SC_NS}, true);
    sc_core::sc_signal<double> video("video", 1.5);
    sc_core::sc_signal<sc_dt::sc_lv<12>> data("data");

    afesim::hd49343 afe("afe");
    afe.sp1(sp1);
    afe.sp2(sp2);
    afe.adclk(adclk);
    afe.cds_in(video);
    afe.d(data);

    for (int pixel = 0; pixel < 30; ++pixel) {
        video.write(1.5);
        sc_core::sc_start(22, SC_NS);
        video.write(1);
        sc_core::sc_start(28, SC_NS);
    }
    // Half a volt at -6 dB above the clamp level, within the uncalibrated offset and the linearity.
    CHECK(data.read().to_uint() == Approx(128 + 1026).margin(48 + 8 + 8));
    CHECK(afe.violations().empty());
}

} // namespace afesim::test::hd
