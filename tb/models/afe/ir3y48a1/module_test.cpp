#include <afesim/afe/ir3y48a1/ir3y48a1.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::sharp {

TEST_CASE("an IR3Y48A1 with only its clocks and a plain video signal converts, and drives MONOUT") {
    sc_core::sc_signal<double> video("video", 2.0);
    sc_core::sc_signal<double> monitor("monitor");
    sc_core::sc_signal<bool> adck("adck", false);
    sc_core::sc_signal<bool> shr("shr", true);
    sc_core::sc_signal<bool> shd("shd", true);
    sc_core::sc_signal<sc_dt::sc_lv<10>> data("data");
    ir3y48a1 afe("afe");
    afe.ccdin(video);
    afe.adck(adck);
    afe.shr(shr);
    afe.shd(shd);
    afe.monout(monitor);
    afe.dout(data);
    CHECK(std::string(afe.do_.basename()) == "do");

    const auto pass = [](double ns) { sc_core::sc_start(ns, sc_core::SC_NS); };
    pass(10);
    std::uint32_t cds_to_monitor = 1;
    tlm::tlm_generic_payload mode2;
    mode2.set_write();
    mode2.set_address(4);
    mode2.set_data_ptr(reinterpret_cast<unsigned char*>(&cds_to_monitor));
    mode2.set_data_length(4);
    REQUIRE(afe.regs.get_base_interface().transport_dbg(mode2) == 4);

    for (int pixel = 0; pixel < 12; ++pixel) {
        video = 2.0;
        adck = false;
        shr = false;
        pass(20);
        shr = true;
        pass(20);
        video = 1.5;
        adck = true;
        shd = false;
        pass(20);
        shd = true;
        pass(20);
    }
    // 0.5 V at -0.9 dB, within the offset of 2 mV, the non-linearity and the noise.
    CHECK(data.read().to_uint() == Approx(461.6).margin(5));
    CHECK(monitor.read() == Approx(1.1 + 0.5));
    CHECK(afe.violations().empty());
}

} // namespace afesim::test::sharp
