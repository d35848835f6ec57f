#pragma once

#include "platforms/mcu/stm32f429/clock_limits.hpp"
#include "platforms/mcu/stm32f429/system_blocks.hpp"

namespace afesim::mcu::stm32 {

/// Reset and clock control: the oscillators, the PLL and the prescalers, and every peripheral's gate and reset.
class rcc final : public block {
public:
    rcc(const sc_core::sc_module_name& name, fabric& shared, double crystal_hz, power_control& power,
        flash_interface& flash);

    /// Resets every peripheral, as the processor asks. The flags that tell why, and the backup domain, are kept.
    void reset_system();

    std::function<void()> on_clock_change;

private:
    static constexpr std::size_t oscillator_count = 7;

    void after_write(const bus_write& written) override;
    void catch_up() override;
    void update() override;

    void keep_sources_in_use(std::uint32_t control_before);
    void follow_oscillators();
    void distribute();
    pll_setting main_pll() const;
    clock_tree clocks() const;
    void check_flash();
    void check_buses();

    double crystal_hz_;
    const power_control& power_;
    const flash_interface& flash_;
    irq_source irq_;
    std::array<picoseconds, oscillator_count> ready_times_;
    picoseconds buses_due_ = never; ///< When the buses' speeds are judged.
};

} // namespace afesim::mcu::stm32
