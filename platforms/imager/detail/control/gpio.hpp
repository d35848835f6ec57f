#pragma once

#include "platforms/imager/detail/control/peripheral.hpp"

#include <afesim/core/detail/processes.hpp>

#include <vector>

namespace afesim::detail {

/// Up to 32 lines, one bit each. Those outside `driven` are let go.
struct line_state {
    std::uint32_t levels = 0;
    std::uint32_t driven = 0;

    bool operator==(const line_state& other) const { return levels == other.levels && driven == other.driven; }
};

/// The processor's pads. This is their only writer: the controllers act through it.
class gpio : public peripheral {
public:
    /// Whatever some of the lines are wired to. `drive` is called at time 0, and then when one of `lines` changes.
    struct connection {
        std::uint32_t lines = 0;
        std::function<void(line_state)> drive;
        std::function<std::uint32_t()> read;
    };

    /// What the registers and the controllers put on the lines, whether or not it reaches the pads.
    struct sources {
        line_state own;
        line_state controlled;
        line_state outside;
        std::uint32_t handed_over = 0;
    };

    explicit gpio(const sc_core::sc_module_name& name);

    void connect(connection wire);
    std::uint32_t wired_lines() const { return wired_lines_; }

    /// What a controller puts on its `lines`. That reaches the pads which firmware has handed over.
    void control(std::uint32_t lines, line_state state);
    /// What a microcontroller with pins of its own puts on the same lines. Where it drives, the block does not.
    void drive_from_outside(line_state state);

    std::uint32_t read_pins() const;

    std::function<void(const sources&)> on_change;

private:
    AFESIM_HAS_PROCESS(gpio);
    struct wire_state {
        connection wire;
        line_state last;
    };

    void set(std::uint32_t& target, std::uint32_t value);
    void update_pads();

    line_state own_;
    line_state controlled_;
    line_state outside_;
    std::uint32_t handed_over_ = 0;
    std::uint32_t wired_lines_ = 0;
    std::vector<wire_state> wires_;
    bool updated_ = false;
    sc_core::sc_event changed_;
};

} // namespace afesim::detail
