#pragma once

#include <afesim/afe/ad9826/ad9826.hpp>
#include <afesim/afe/cxd3301r/cxd3301r.hpp>
#include <afesim/afe/hd49343/hd49343.hpp>
#include <afesim/afe/ir3y48a1/ir3y48a1.hpp>
#include <afesim/afe/samsung12/samsung12.hpp>
#include <afesim/afe/xrd9825/xrd9825.hpp>
#include <afesim/core/analog_signal.hpp>
#include <afesim/core/shared_bus.hpp>
#include <afesim/dsp/develop.hpp>
#include <afesim/dsp/frame_sink.hpp>
#include <afesim/dsp/scan_sink.hpp>
#include <afesim/dsp/word_decoder.hpp>
#include <afesim/sensor/area_ccd.hpp>
#include <afesim/sensor/line_sensor.hpp>
#include <afesim/sensor/scene.hpp>
#include <afesim/timing/timing_generator.hpp>
