#pragma once

#include "platforms/imager/detail/board/netlist.hpp"

#include <afesim/core/line_sockets.hpp>
#include <afesim/core/ports.hpp>

namespace afesim::board {

/// Pin mode: lets the host and the timing generator drive one net. The host counts while it is away from the pin's
/// rest level, as it does in line mode.
class pin_gate : public sc_core::sc_module {
public:
    pin_gate(const sc_core::sc_module_name& name, logic_out& generator, net& wire, detail::rests rest)
        : sc_module(name), rests_high_(rest == detail::rests::high), from_host_("host", rests_high_),
          out_(*wire.logic) {
        generator.bind(from_generator_);
        wire.host_side = &from_host_;
        SC_METHOD(combine);
        sensitive << from_generator_ << from_host_;
    }

private:
    SC_HAS_PROCESS(pin_gate);

    void combine() { out_.write(from_host_.read() != rests_high_ ? from_host_.read() : from_generator_.read()); }

    bool rests_high_;
    sc_core::sc_signal<bool> from_generator_{"generator"};
    sc_core::sc_signal<bool> from_host_;
    sc_core::sc_signal<bool>& out_;
};

/// Line mode: gives the sensor's first output to the chip's inputs that have none.
class video_tie : public sc_core::sc_module {
public:
    video_tie(const sc_core::sc_module_name& name, line_output& sensor, line_input& chip) : sc_module(name) {
        sensor.bind(in_);
        out_.bind(chip);
    }

private:
    void pass_line(detail::line_transfer& line) {
        for (const detail::waveform*& video : line.video)
            if (video == nullptr) video = line.video[0];
        out_.send(line);
    }

    line_input in_{"in", [this](detail::line_transfer& line) { pass_line(line); }};
    line_output out_{"out"};
};

} // namespace afesim::board
