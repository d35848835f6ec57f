#pragma once

#include "platforms/imager/detail/board/netlist.hpp"

#include <afesim/core/line_sockets.hpp>
#include <afesim/core/ports.hpp>

namespace afesim::board {

/// Pin mode: lets the timing generator share a net with the pads, or with the user's signal. That other driver counts
/// while it is away from the pin's rest level, as it does in line mode.
class pin_gate : public sc_core::sc_module {
public:
    pin_gate(const sc_core::sc_module_name& name, logic_out& generator, net& wire, detail::rests rest)
        : sc_module(name), rests_high_(rest == detail::rests::high), from_pad_("pad", rests_high_),
          other_(wire.is_foreign ? *wire.logic : from_pad_) {
        generator.bind(from_generator_);
        if (wire.is_foreign) wire.own_logic = std::make_unique<sc_core::sc_signal<bool>>("net", rests_high_);
        wire.logic = out_ = wire.own_logic.get();
        wire.pads_side = &from_pad_;
        SC_METHOD(combine);
        sensitive << from_generator_ << other_.value_changed_event();
    }

private:
    SC_HAS_PROCESS(pin_gate);

    void combine() { out_->write(other_.read() != rests_high_ ? other_.read() : from_generator_.read()); }

    bool rests_high_;
    sc_core::sc_signal<bool> from_generator_{"generator"};
    sc_core::sc_signal<bool> from_pad_;
    const sc_core::sc_signal_in_if<bool>& other_;
    sc_core::sc_signal<bool>* out_;
};

/// Shows a net on a port of the module.
class repeater : public sc_core::sc_module {
public:
    repeater(const sc_core::sc_module_name& name, const sc_core::sc_signal_in_if<bool>& in, logic_out& out)
        : sc_module(name), in_(in), out_(out) {
        SC_METHOD(repeat);
        sensitive << in.value_changed_event();
    }

private:
    SC_HAS_PROCESS(repeater);

    void repeat() {
        if (out_.size() != 0) out_->write(in_.read());
    }

    const sc_core::sc_signal_in_if<bool>& in_;
    logic_out& out_;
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
