#pragma once

#include "platforms/mcu/stm32f429/block.hpp"
#include "platforms/mcu/stm32f429/pin_matrix.hpp"

namespace afesim::mcu::stm32 {

class gpio_port final : public block {
public:
    /// `number` is 0 for GPIOA.
    gpio_port(const sc_core::sc_module_name& name, fabric& shared, unsigned number, pin_matrix& pins);

private:
    void start_of_simulation() override { after_reset(); }
    std::uint32_t value_of(std::uint32_t offset) const override;
    void after_write(const bus_write& written) override;
    void after_reset() override;

    void follow_lock_sequence(const bus_write& written);
    void keep_locked_pins(const bus_write& written);
    void configure_pins();
    mcu_pin pin(unsigned index) const { return static_cast<mcu_pin>(16 * number_ + index); }

    unsigned number_;
    pin_matrix& pins_;
    unsigned lock_step_ = 0;
};

} // namespace afesim::mcu::stm32
