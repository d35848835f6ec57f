#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/core/detail/register_socket.hpp>

namespace afesim::detail {

class chip_wiring;

/// The ways to a chip's registers that move no pins: the socket, names, serial transactions and the reset call.
class direct_access final : public register_access {
public:
    explicit direct_access(chip_wiring& wiring) : wiring_(wiring) {}

    std::uint32_t read(picoseconds time, unsigned address) override;
    void write(picoseconds time, unsigned address, masked_word word) override;
    std::uint32_t peek(unsigned address) override;
    void poke(unsigned address, masked_word word) override;

    void write_now(unsigned address, masked_word word);
    void reset();

    /// For a chip with a serial port.
    void set_selected(bool selected);
    /// Returns whether the chip drove a 1.
    bool shift(bool bit);

private:
    const serial_format& format() const;
    void queue(const register_block::queued_write& write);
    void move_serial_pins(pin_mask levels);

    chip_wiring& wiring_;
    std::optional<serial_port> port_; ///< Apart from that of the real pins, whose frames it must not disturb.
    std::optional<serial_answer> answer_;
    picoseconds answer_time_ = 0; ///< Its own, as transactions take none.
    pin_mask serial_levels_ = 0;
};

} // namespace afesim::detail
