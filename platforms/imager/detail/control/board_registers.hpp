#pragma once

#include "platforms/imager/detail/control/imager.hpp"
#include "platforms/imager/detail/control/options.hpp"

#include "platforms/imager/detail/control/peripheral.hpp"

namespace afesim::board {

class system_registers : public detail::peripheral {
public:
    system_registers(const sc_core::sc_module_name& name, std::string_view chip_name, const afe_setup& setup,
                     bool is_scanner, const firmware_parameters& parameters, std::function<void(int)> on_exit);

    /// Ends a line that the firmware left open on the console.
    void finish_console();

private:
    void put_letter(char letter);

    bool line_open_ = false;
};

class timing_registers : public detail::peripheral {
public:
    timing_registers(const sc_core::sc_module_name& name, imager& platform);

    void start();

    std::uint32_t lines = 0;
    std::uint32_t frames = 0;

private:
    imager& platform_;
    bool started_ = false;
    std::uint32_t lamp_ = 0;
    std::uint32_t carriage_ = BOARD_WHITE_STRIP;
};

class sink_registers : public detail::peripheral {
public:
    sink_registers(const sc_core::sc_module_name& name, imager& platform);

private:
    board_statistics measured_{};
    std::uint32_t reference_ = 0;
};

} // namespace afesim::board
