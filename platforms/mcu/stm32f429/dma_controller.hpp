#pragma once

#include "platforms/mcu/stm32f429/dma_stream.hpp"

#include <memory>

namespace afesim::mcu::stm32 {

/// Eight streams, and the registers that hold their flags.
class dma_controller final : public block {
public:
    /// `number` is 1 or 2.
    dma_controller(const sc_core::sc_module_name& name, fabric& shared, unsigned number, const memory_list& memories);

    const std::vector<std::unique_ptr<dma_stream>>& streams() const { return streams_; }

private:
    std::uint32_t value_of(std::uint32_t offset) const override;
    void after_write(const bus_write& written) override;

    std::vector<std::unique_ptr<dma_stream>> streams_;
};

} // namespace afesim::mcu::stm32
