#pragma once

#include "platforms/imager/detail/control/gpio.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::detail {

/// Moves the pads through one transfer at a time, while the processor runs on.
class port_controller : public peripheral {
protected:
    port_controller(const sc_core::sc_module_name& name, gpio& pads, const sc_core::sc_time& clock_period,
                    const mmio_register& command, const mmio_register& status);

    virtual void transfer(std::uint32_t command) = 0;
    void wait_clocks(std::uint32_t count);

    gpio& pads_;

private:
    AFESIM_HAS_PROCESS(port_controller);
    void run();

    sc_core::sc_time clock_period_;
    std::uint32_t command_ = 0;
    bool busy_ = false;
    sc_core::sc_event begun_;
    sc_core::sc_event ended_;
};

/// Drives the clock and data lines. Firmware drives the select line itself, so a frame may hold any number of words.
class spi_controller final : public port_controller {
public:
    spi_controller(const sc_core::sc_module_name& name, gpio& pads, const sc_core::sc_time& clock_period);

private:
    void transfer(std::uint32_t word) override;
    void drive(const bit_range& line, bool high);

    std::uint32_t format_ = 16;
    std::uint32_t divider_ = 1;
};

/// An 8080-style bus with active-low select and strobes.
class parallel_controller final : public port_controller {
public:
    parallel_controller(const sc_core::sc_module_name& name, gpio& pads, const sc_core::sc_time& clock_period);

private:
    void transfer(std::uint32_t access) override;

    std::uint32_t timing_ = 0;
    std::uint32_t result_ = 0;
};

} // namespace afesim::detail
