#pragma once

#include "platforms/mcu/stm32f429/block.hpp"

namespace afesim::mcu::stm32 {

/// A timer on its internal clock, with its update and compare events. It drives no pin. The count is worked out when
/// it is needed, so a timer whose flags nobody clears costs nothing.
class timer final : public block {
public:
    timer(const sc_core::sc_module_name& name, fabric& shared, const timer_place& kind);

private:
    void after_write(const bus_write& written) override;
    void after_reset() override;
    void catch_up() override;
    void update() override;

    bool is_counting() const;
    picoseconds clock_period() const;
    std::uint32_t event_flags() const;
    /// Whether a whole cycle would change nothing.
    bool is_quiet() const;
    std::uint64_t ticks_to_event() const;
    std::uint64_t clocks_in(std::uint64_t ticks) const { return ticks * (prescaler_ + 1) - divided_; }

    void move(std::uint64_t ticks);
    /// Returns whether the counter has wrapped or turned.
    bool tick();
    void wrap();
    void make_update_event(bool tells_firmware);
    void load_registers(bool preloaded_too);

    const timer_place& kind_;
    dma_request& request_;
    irq_source update_irq_, compare_irq_;

    picoseconds counted_to_ = 0;
    std::uint64_t divided_ = 0; ///< Clocks since the last tick.
    // The values in force, behind the registers that firmware writes.
    std::uint64_t prescaler_ = 0;
    std::uint32_t reload_ = 0, repeats_left_ = 0;
    std::array<std::uint32_t, 4> compares_{};
};

} // namespace afesim::mcu::stm32
