#pragma once

#include <afesim/afe/cxd3301r/cxd3301r.hpp>
#include <afesim/core/analog_signal.hpp>
#include <afesim/dsp/frame_sink.hpp>
#include <afesim/sensor/area_ccd.hpp>

namespace afesim::test {

/// A CCD of 8 by 6 pixels, a CXD3301R and a sink, whose pulses are left for someone to drive.
struct pulsed_camera : sc_core::sc_module {
    using net = sc_core::sc_signal<bool>;

    net rg, h1, v1, sg, adck, xshp, xshd, clpdm, clpob, pblk, hd, vd;
    analog_signal video{"video"};
    sc_core::sc_signal<sc_dt::sc_lv<10>> d;

    area_ccd ccd{"ccd", sensor()};
    cxd3301r afe;
    frame_sink<10> sink{"sink", picture()};

    pulsed_camera(const sc_core::sc_module_name& name, bool ideal_afe) : sc_module(name), afe("afe", chip(ideal_afe)) {
        ccd.rg(rg), ccd.h1(h1), ccd.v1(v1), ccd.sg(sg), ccd.vout(video);
        afe.ccdin(video), afe.adck(adck), afe.xshp(xshp), afe.xshd(xshd);
        afe.clpdm(clpdm), afe.clpob(clpob), afe.pblk(pblk), afe.d(d);
        sink.clk(adck), sink.hd(hd), sink.vd(vd), sink.d(d);

        light_image ramp(8, 6, 3);
        for (std::size_t y = 0; y < 6; ++y)
            for (std::size_t x = 0; x < 8; ++x) std::fill_n(&ramp.at(x, y), 3, static_cast<float>(1 + x + y) / 13);
        ccd.set_scene(ramp);
    }

    static area_ccd::parameters sensor() {
        area_ccd::parameters values;
        values.width = 8;
        values.height = 6;
        values.dummy_pixels = values.leading_black = 4;
        values.border = values.trailing_black = values.bottom_black = 0;
        values.top_black = 3;
        values.filter = colour_filter::monochrome;
        values.pixel.white_photons_per_s = 1e9;
        return values;
    }

    static cxd3301r::parameters chip(bool ideal) {
        cxd3301r::parameters values;
        values.ideal = ideal;
        return values;
    }

    static frame_sink_parameters picture() {
        frame_sink_parameters values;
        values.latency = 11; // One clock to the conversion, nine in the chip and one to the latch.
        values.first_column = 12;
        values.width = 8;
        values.first_row = 4;
        values.height = 6;
        values.skipped_frames = 1;
        return values;
    }
};

} // namespace afesim::test
