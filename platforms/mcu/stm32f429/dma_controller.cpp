#include "platforms/mcu/stm32f429/dma_controller.hpp"

#include "platforms/mcu/stm32f429/dma_map.hpp"

#include <fmt/core.h>

namespace afesim::mcu::stm32 {

dma_controller::dma_controller(const sc_core::sc_module_name& name, fabric& shared, unsigned number,
                               const memory_list& memories)
    : block(name, shared, places::dma[number - 1], dma_map::flag_registers) {
    for (unsigned i = 0; i < 8; ++i)
        streams_.push_back(std::make_unique<dma_stream>(fmt::format("DMA{}_Stream{}", number, i).c_str(), shared,
                                                        number, i, memories));
}

// The low registers are for streams 0 to 3 and the high ones for 4 to 7, so an offset is also a first stream.
std::uint32_t dma_controller::value_of(std::uint32_t offset) const {
    if (offset >= dma_map::lifcr.offset) return 0;
    std::uint32_t flags = 0;
    for (unsigned i = 0; i < 4; ++i) flags |= streams_[offset + i]->flags() << dma_map::flag_shifts[i];
    return flags;
}

void dma_controller::after_write(const bus_write& written) {
    if (written.offset < dma_map::lifcr.offset) return;
    const std::uint32_t first = written.offset - dma_map::lifcr.offset;
    for (unsigned i = 0; i < 4; ++i)
        streams_[first + i]->clear_flags(written.value >> dma_map::flag_shifts[i] & dma_map::all_flags);
}

} // namespace afesim::mcu::stm32
