#pragma once

#include "platforms/imager/detail/board/netlist.hpp"

#include <afesim/core/detail/processes.hpp>
#include <afesim/core/line_sockets.hpp>
#include <afesim/core/ports.hpp>

namespace afesim::board {

/// Lets the timing generator share a net with the pads, or with the user's signal. That other driver counts
/// while it is away from the pin's rest level, as it does on a board without nets.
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
    AFESIM_HAS_PROCESS(pin_gate);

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
    AFESIM_HAS_PROCESS(repeater);

    void repeat() {
        if (out_.size() != 0) out_->write(in_.read());
    }

    const sc_core::sc_signal_in_if<bool>& in_;
    logic_out& out_;
};

/// Stands between two line sockets, and may look at each line or change it.
class line_relay : public sc_core::sc_module {
public:
    line_relay(const sc_core::sc_module_name& name, line_output& from, line_input& to,
               std::function<void(detail::line_transfer&)> work)
        : sc_module(name), work_(std::move(work)) {
        from.bind(in_);
        out_.bind(to);
    }

private:
    void pass_line(detail::line_transfer& line) {
        work_(line);
        out_.send(line);
    }

    std::function<void(detail::line_transfer&)> work_;
    line_input in_{"in", [this](detail::line_transfer& line) { pass_line(line); }};
    line_output out_{"out"};
};

} // namespace afesim::board
