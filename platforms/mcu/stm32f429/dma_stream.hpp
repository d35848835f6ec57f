#pragma once

#include "platforms/mcu/memory.hpp"
#include "platforms/mcu/stm32f429/block.hpp"

#include <afesim/core/detail/processes.hpp>
#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::mcu::stm32 {

/// One stream of a DMA controller. It has the bus to itself, and its FIFO packs data but holds none back.
class dma_stream final : public block {
public:
    /// For whatever is not memory.
    tlm_utils::simple_initiator_socket<dma_stream> master{"master"};

    /// `controller` is 1 or 2. The memories must outlive it.
    dma_stream(const sc_core::sc_module_name& name, fabric& shared, unsigned controller, unsigned number,
               const memory_list& memories);

    std::uint32_t flags() const { return flags_; }
    void clear_flags(std::uint32_t mask);

    // A peripheral that is too fast for a request and a bus access each word hands its words over in runs.
    bool reads_from(const dma_request& source) const;
    /// How many more items bring the next of HTIF and TCIF.
    std::uint32_t items_to_flag() const;
    /// Takes up to `count` words of 32 bits, and returns how many.
    std::size_t take_words(const std::uint8_t* words, std::size_t count);
    /// What became of the stream if it was last enabled for this source; else nothing.
    std::string fate(const dma_request& source) const;
    /// That peripheral, which is kept in step with the stream's registers.
    block* feeder = nullptr;

private:
    AFESIM_HAS_PROCESS(dma_stream);

    // dma_stream.cpp
    void after_write(const bus_write& written) override;
    void after_reset() override;
    void catch_up() override;
    void update() override;

    void write_while_enabled(const bus_write& written);
    void enable();
    void stop(std::uint32_t flag, std::string why);
    void serve_requests();
    void move_item();
    bool access(tlm::tlm_command command, std::uint32_t address, std::uint8_t* bytes, unsigned length);
    bool access_memory_side(tlm::tlm_command command, std::uint8_t* item);
    void count_items(std::uint32_t count);
    void set_irq();

    unsigned item_size() const;
    unsigned memory_size() const;
    std::uint32_t memory_base() const;
    std::uint32_t items_done() const;

    // dma_checks.cpp
    /// Returns whether the stream starts.
    bool check_setup();
    void check_route();
    void fail_transfer(tlm::tlm_command command, std::uint32_t address);

    unsigned controller_, number_;
    const memory_list& memories_;
    irq_source irq_;
    std::uint32_t flags_ = 0;
    std::uint32_t items_ = 0;        ///< What NDTR is reloaded with.
    dma_request* request_ = nullptr; ///< What CHSEL chose as the stream was last enabled.
    std::string fate_;
    sc_core::sc_event enabled_;
    tlm::tlm_generic_payload payload_;
};

/// "DMA2_Stream1 on channel 1 or DMA2_Stream7 on channel 1", and the like.
std::string routes_text(std::string_view request);

} // namespace afesim::mcu::stm32
