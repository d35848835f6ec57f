#pragma once

#include "platforms/imager/detail/control/router.hpp"
#include "platforms/mcu/memory_bank.hpp"
#include "platforms/mcu/microcontroller.hpp"
#include "platforms/mcu/stm32f429/dcmi.hpp"
#include "platforms/mcu/stm32f429/rcc.hpp"

#include <tlm_utils/multi_passthrough_target_socket.h>

namespace afesim::mcu::stm32 {

/// An STM32F429 on a board, with a crystal, frame memory, and the camera or scanner on its pins and its FMC.
class stm32f429_mcu final : public microcontroller {
public:
    stm32f429_mcu(const sc_core::sc_module_name& name, const options& chosen);

    void serve(imager& device) override;

private:
    std::string_view how_to_start() const override { return "enable the DCMI's capture, or write TIMING.START"; }

    template <class Block, class... Arguments>
    Block& add(std::string_view name, Arguments&&... arguments);
    void add_memories();
    void add_peripherals(double crystal_hz);
    void load_image();
    bool is_steady(std::uint32_t address) const;

    void b_transport(int master, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(int master, tlm::tlm_generic_payload& payload);

    memory_bank memories_{"memories"};
    memory_list address_space_; ///< The same, with the flash's alias.
    tlm_utils::multi_passthrough_target_socket<stm32f429_mcu> from_masters_{"from_masters"};
    tlm_utils::simple_initiator_socket<stm32f429_mcu> to_bus_{"to_bus"};
    detail::router bus_{"bus"};

    fabric shared_;
    pin_matrix pins_;
    video_port video_{"video"};
    std::vector<std::unique_ptr<block>> peripherals_;
    rcc* rcc_ = nullptr;
    dcmi* dcmi_ = nullptr;
};

} // namespace afesim::mcu::stm32
