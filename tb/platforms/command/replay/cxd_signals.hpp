#pragma once

#include "tb/platforms/command/replay/signals.hpp"

namespace afesim::test {

inline const serial_lines cxd_port{"xcs", "sck", "si"};

/// Gain code 256, in the format of the datasheet's table 1. XCS rises at 4400 ns.
inline signals cxd_gain_write(const serial_lines& port = cxd_port) {
    signals capture;
    capture.start({port.clock, port.data}, {port.select});
    capture.send(1000, port, "0001 0001 0000 0000");
    return capture;
}

/// Forty pixels of 100 ns. Pixel n lies 8n/1024 V below its reference, and ADCK rises at 100n + 75 ns.
inline void add_cxd_video(signals& capture, const std::string& name = "ccdin") {
    for (int n = 0; n < 40; ++n) {
        capture.set_voltage(100 * n, name, 9);
        capture.set_voltage(100 * n + 32, name, 9 - n * 8 / 1024.0);
    }
    capture.set_voltage(4025, name, 9);
}

inline signals cxd_clocks() {
    signals capture;
    capture.start({"adck"}, {"xshp", "xshd"});
    for (int n = 0; n < 40; ++n) {
        capture.pulse(100 * n + 10, "xshp", 0, 15);
        capture.pulse(100 * n + 40, "xshd", 0, 15);
        capture.pulse(100 * n + 75, "adck", 1, 50);
    }
    return capture;
}

/// What the edge in pixel n launches: the pixel nine clocks before, above the default clamp level of 32.
inline unsigned cxd_code(int n, unsigned gain = 1) { return n < 9 ? 0 : 32 + gain * 8 * (n - 9); }

} // namespace afesim::test
