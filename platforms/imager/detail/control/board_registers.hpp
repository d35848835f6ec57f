#pragma once

#include "platforms/imager/detail/control/console.hpp"
#include "platforms/imager/detail/control/controlled.hpp"
#include "platforms/imager/detail/plan/firmware_parameters.hpp"

#include "platforms/imager/detail/control/peripheral.hpp"

namespace afesim::board {

class system_registers : public detail::peripheral {
public:
    system_registers(const sc_core::sc_module_name& name, std::string_view chip_name, const afe_setup& setup,
                     bool is_scanner, const firmware_parameters& parameters, std::function<void(int)> on_exit);

    board::console console;
    unsigned inversions = 0; ///< afe_inversion flags.
};

/// The exposure, the lamp and the carriage belong to one kind of board, which implements them. On the other kind they
/// do nothing.
class timing_registers : public detail::peripheral {
public:
    timing_registers(const sc_core::sc_module_name& name, controlled& target);

    /// The board calls these as blanking begins: the first on every line, and the second on every frame or page.
    void count_line();
    void count_frame();
    const sc_core::sc_event& line_ended() const { return line_ended_; }
    const sc_core::sc_event& frame_ended() const { return frame_ended_; }
    std::uint32_t frames() const { return frames_; }

    std::uint32_t frames_wanted = 1;

private:
    std::uint32_t lines_ = 0;
    std::uint32_t frames_ = 0;
    std::uint32_t lamp_ = 0;
    std::uint32_t carriage_ = BOARD_WHITE_STRIP;
    sc_core::sc_event line_ended_;
    sc_core::sc_event frame_ended_;
};

/// Likewise, a scanner implements the shading references.
class sink_registers : public detail::peripheral {
public:
    sink_registers(const sc_core::sc_module_name& name, controlled& target);

private:
    board_statistics measured_{};
};

/// A time as a register holds it.
std::uint32_t whole_nanoseconds(picoseconds time);

} // namespace afesim::board
