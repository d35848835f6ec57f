// The mistakes that keep a stream from moving its data.
#include "platforms/imager/detail/control/payload.hpp"
#include "platforms/mcu/stm32f429/dma_stream.hpp"

#include "platforms/mcu/stm32f429/dma_map.hpp"

#include <fmt/format.h>

namespace afesim::mcu::stm32 {

std::string routes_text(std::string_view request) {
    std::vector<std::string> choices;
    for (const dma_map::route& each : dma_map::routes)
        if (each.request == request)
            choices.push_back(fmt::format("DMA{}_Stream{} on channel {}", each.controller, each.stream, each.channel));
    return fmt::format("{}", fmt::join(choices, " or "));
}

bool dma_stream::check_setup() {
    using namespace dma_map;
    const auto refuse = [this](const std::string& why) {
        report(rules::dma_setup, "does not start, as " + why, "start");
        return false;
    };
    if ((flags_ & (tcif | teif)) != 0) return refuse("TCIF or TEIF is still set: clear its flags first");
    if (items_ == 0) return refuse("NDTR is 0; it holds 16 bits, so a longer transfer needs the double buffer");
    if (get(dir) > memory_to_memory) return refuse("DIR is 3");
    if (get(dir) == memory_to_memory && (controller_ == 1 || has(circ)))
        return refuse("only DMA2 copies memory to memory, and not in a circle");
    const unsigned burst_bytes = (2U << get(mburst)) * memory_size(), threshold_bytes = 4 * (get(fth) + 1);
    if (has(mburst) && threshold_bytes % burst_bytes != 0) {
        flags_ |= feif;
        return refuse(fmt::format("its FIFO threshold of {} bytes is not a whole number of bursts of {}",
                                  threshold_bytes, burst_bytes));
    }

    if (has(pfctrl)) report_not_modelled("flow control by the peripheral");
    if ((get(m0ar) | (has(dbm) ? get(m1ar) : 0)) % memory_size() != 0)
        report(rules::dma_setup,
               fmt::format("has a memory address that is not a multiple of {}, and drops its low bits", memory_size()),
               "alignment");
    if (get(dir) != memory_to_memory) check_route();
    return true;
}

/// PAR shows which peripheral was meant.
void dma_stream::check_route() {
    using namespace dma_map;
    if (request_ != nullptr && request_->data_address == 0) return;
    for (const auto& [name, meant] : shared_.requests) {
        const bool sends = name.find("_TX") != std::string::npos;
        if (meant.data_address != get(par) || get(par) == 0 || sends != (get(dir) == to_peripheral)) continue;
        if (request_ != &meant)
            report(rules::dma_setup,
                   fmt::format("on channel {} gets no requests from {}, which needs {}", get(chsel), name,
                               routes_text(name)),
                   "channel");
        else if (name == places::dcmi.name && item_size() != 4)
            report(rules::dma_setup, "loses a part of each of the DCMI's words, as PSIZE is not 32 bits", "PSIZE");
    }
}

void dma_stream::fail_transfer(tlm::tlm_command command, std::uint32_t address) {
    const memory* found = find_memory(memories_, address, 1);
    const std::string_view why = found == nullptr  ? "where there is no memory"
                                 : found->writable ? "in the CCM, which only the processor reaches"
                                                   : "which is in flash";
    report(rules::dma_transfer_error, fmt::format("stops at a {} {:#010x}, {}",
                                                  board::access_words(command == tlm::TLM_READ_COMMAND), address, why));
    stop(dma_map::teif, "stopped with a transfer error");
}

} // namespace afesim::mcu::stm32
