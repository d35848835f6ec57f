#pragma once

#include "platforms/imager/detail/control/console.hpp"
#include "platforms/mcu/stm32f429/block.hpp"
#include "platforms/mcu/stm32f429/pin_matrix.hpp"

namespace afesim::mcu::stm32 {

/// A USART's transmitter, which prints what it sends and takes the time that its baud rate gives. Nothing is received.
class usart final : public block {
public:
    usart(const sc_core::sc_module_name& name, fabric& shared, const place& at, pin_matrix& pins,
          board::console& console);

private:
    void after_write(const bus_write& written) override;
    void after_reset() override;
    void catch_up() override;
    void update() override;

    void take_letter(std::uint32_t value);
    void shift_if_due(picoseconds start);
    picoseconds letter_time() const;

    const pin_matrix& pins_;
    const pin_function& tx_;
    board::console& console_;
    dma_request& request_;
    irq_source irq_;
    std::optional<char> unprinted_; ///< In DR, while the transmitter is off.
    picoseconds shift_end_ = never;
};

} // namespace afesim::mcu::stm32
