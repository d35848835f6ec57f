#pragma once

#include "tb/support/command/command.hpp"

namespace afesim::test {

/// The CXD3301R preset with a sensor of 96 x 64. Its light is ten times as bright for a tenth of the exposure, and its
/// black loop ten times as quick, so that everything settles within its short frames.
inline words small_camera(const words& assignments = {}) {
    return words{"run", "camera-cxd3301r"} +
           set({"sensor.width=96", "sensor.height=64", "timing.exposure=1ms", "sensor.white_photons=4e7",
                "afe.c1=10nF"}) +
           set(assignments);
}

} // namespace afesim::test
