#pragma once

#include "platforms/mcu/stm32f429/pin_matrix.hpp"
#include "platforms/mcu/stm32f429/system_blocks.hpp"

namespace afesim::mcu::stm32 {

/// Interrupts on the edges of pins, or by software.
class exti final : public block {
public:
    exti(const sc_core::sc_module_name& name, fabric& shared, const system_configuration& routing, pin_matrix& pins);

private:
    void after_write(const bus_write& written) override;
    void update() override;

    std::uint32_t read_lines() const;
    void follow_pins();

    const system_configuration& routing_;
    const pin_matrix& pins_;
    std::vector<irq_source> irqs_; ///< By line.
    std::uint32_t levels_ = 0;     ///< Of the lines that have a trigger.
};

} // namespace afesim::mcu::stm32
