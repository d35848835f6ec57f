#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/probe/board_inputs.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::probe {

/// Notes the lines, the levels of the nets and the accesses that reach a board's chip and sensor.
class input_recorder : public sc_core::sc_module {
public:
    /// To be made once the board is wired.
    input_recorder(const sc_core::sc_module_name& name, board::imager_board& source,
                   detail::table<detail::pin> sensor_pins, board_inputs& inputs);

    void stop();

    /// Called, at most once an instant, while the inputs are full.
    std::function<void()> on_full;

private:
    AFESIM_HAS_PROCESS(input_recorder);

    struct watched_net {
        std::size_t index;
        const board::net* wire;
        detail::pin_mask sensor_pin;
        std::optional<detail::bus_word> noted = {};
    };

    void note_nets();

    board::imager_board& source_;
    board_inputs& inputs_;
    std::vector<watched_net> nets_;
    std::optional<detail::pin_mask> sensor_levels_;
    picoseconds last_noted_ = 0;
};

} // namespace afesim::probe
