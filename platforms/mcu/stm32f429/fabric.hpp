#pragma once

#include "platforms/imager/detail/rules/firmware_rules.hpp"

#include <systemc>

#include <array>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace afesim::mcu::stm32 {

namespace rules = board::firmware_rules;

class block;

inline constexpr unsigned irq_count = 91;

/// Every period is a whole multiple of HCLK's, so that no two counters drift apart.
struct clock_tree {
    double hclk_hz = 16e6;
    picoseconds hclk = 62'500;
    picoseconds pclk1 = hclk, pclk2 = hclk;
    picoseconds timers1 = hclk, timers2 = hclk;
};

/// A peripheral's call for a DMA transfer. The stream that answers lowers it.
struct dma_request {
    std::string name;               ///< "SPI2_TX"
    std::uint32_t data_address = 0; ///< The register that it is for; 0 if it may serve any.
    bool raised = false;
    sc_core::sc_event rose;

    void set(bool level) {
        if (level && !raised) rose.notify(sc_core::SC_ZERO_TIME);
        raised = level;
    }
};

/// What joins the peripherals beside the bus: clocks, interrupts and DMA requests. Their findings go through it too.
struct fabric {
    clock_tree clocks;
    std::vector<block*> blocks;
    std::map<std::string, dma_request, std::less<>> requests;
    std::array<unsigned, irq_count> raised_sources{};

    std::function<void(unsigned irq, bool high)> set_irq;
    /// Each subject is named once for a rule.
    std::function<void(const detail::check& rule, const std::string& subject, const std::string& message)> report;

    dma_request& add_request(const std::string& name, std::uint32_t data_address) {
        dma_request& added = requests[name];
        added.name = name;
        added.data_address = data_address;
        return added;
    }
};

/// One source of an interrupt, which it may share with others.
class irq_source {
public:
    irq_source(fabric& shared, unsigned irq) : shared_(shared), irq_(irq) {}

    void set(bool high) {
        if (high == high_) return;
        high_ = high;
        unsigned& raised = shared_.raised_sources.at(irq_);
        raised = high ? raised + 1 : raised - 1;
        shared_.set_irq(irq_, raised != 0);
    }

private:
    fabric& shared_;
    unsigned irq_;
    bool high_ = false;
};

} // namespace afesim::mcu::stm32
