#pragma once

#include "platforms/mcu/stm32f429/block.hpp"

// The peripherals that hold little more than settings.
namespace afesim::mcu::stm32 {

class power_control final : public block {
public:
    power_control(const sc_core::sc_module_name& name, fabric& shared);

    /// From 1, the fastest, to 3.
    unsigned voltage_scale() const;
    bool is_in_over_drive() const;

    std::function<void()> on_change;

private:
    void after_write(const bus_write& written) override;
};

class flash_interface final : public block {
public:
    flash_interface(const sc_core::sc_module_name& name, fabric& shared);

    unsigned wait_states() const;

    std::function<void()> on_change;

private:
    void after_write(const bus_write& written) override;
};

class system_configuration final : public block {
public:
    system_configuration(const sc_core::sc_module_name& name, fabric& shared);

    /// The port that feeds this line of EXTI, from 0 for GPIOA.
    unsigned port_of_line(unsigned line) const;

private:
    void after_write(const bus_write& written) override;
};

class debug_support final : public block {
public:
    debug_support(const sc_core::sc_module_name& name, fabric& shared);
};

class unmodelled_block final : public block {
public:
    unmodelled_block(const sc_core::sc_module_name& name, fabric& shared, const place& at)
        : block(name, shared, at, {}) {}

private:
    void note_access() override;
};

} // namespace afesim::mcu::stm32
