#pragma once

#include <afesim/core/detail/bus_port.hpp>
#include <afesim/core/detail/serial_answer.hpp>

namespace afesim::detail {

/// A serial data pin on a resolved signal, which the chip drives while it answers a read.
class two_way_line {
public:
    two_way_line(const pin& line, std::shared_ptr<bus_wires> wire, const serial_answer& answer)
        : mask_(line.mask()), wire_(std::move(wire)), answer_(answer) {}

    const sc_core::sc_event& changed() const { return wire_->changed(); }
    /// In a clash, the level is that of the other driver.
    pin_mask with_level(pin_mask levels) const {
        const bus_word seen = wire_->read() & one_line;
        const bool high = is_valid(seen) ? seen != 0 : driven_ == 0;
        return high ? levels | mask_ : levels & ~mask_;
    }
    pin_mask undriven() const { return is_valid(wire_->read() & one_line) || is_valid(driven_) ? 0 : mask_; }

    /// When drive() next has work to do.
    picoseconds next_due(picoseconds now) const { return answer_.at(now) != driven_ ? now : answer_.next_change(now); }
    void drive(picoseconds now) {
        if (answer_.at(now) == driven_) return;
        driven_ = answer_.at(now);
        wire_->write(driven_);
    }

private:
    static constexpr bus_word one_line = 0x10001;

    pin_mask mask_;
    std::shared_ptr<bus_wires> wire_;
    const serial_answer& answer_;
    bus_word driven_ = floating_bus;
};

} // namespace afesim::detail
