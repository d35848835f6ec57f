#pragma once

#include "platforms/imager/detail/control/control_blocks.hpp"

#include <afesim/core/detail/processes.hpp>

#include <map>
#include <utility>

namespace afesim::test {

/// The control blocks on pins that lead nowhere but to a log, with lines of 10 us and frames of 10 lines.
class bare_control : public sc_core::sc_module, public board::controlled {
public:
    struct change {
        picoseconds time;
        std::string pin;
        detail::line_state state;
    };

    bare_control(const sc_core::sc_module_name& name, const detail::chip_description& chip,
                 const board::firmware_parameters& parameters = {})
        : sc_module(name),
          control("control", chip, {36'000'000, AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0}, false, parameters, *this) {
        control.wire_pads([this](const auto& pin) { return net(pin); });
        socket.register_b_transport(this, &bare_control::b_transport);
        socket.register_transport_dbg(this, &bare_control::transport_dbg);
        SC_THREAD(run_lines);
    }

    static picoseconds now() { return static_cast<picoseconds>(sc_core::sc_time_stamp().value()); }

    std::vector<change> changes_of(std::string_view pin) const {
        std::vector<change> found;
        std::copy_if(log.begin(), log.end(), std::back_inserter(found), [&](const change& c) { return c.pin == pin; });
        return found;
    }

    /// What a chip would take in on each such edge of `clock`, with a space for each rise of `select`.
    std::string bits_seen(std::string_view select, std::string_view clock, std::string_view data,
                          bool rising = true) const {
        std::map<std::string_view, std::uint32_t> levels{{select, 1}};
        std::string bits;
        for (const change& each : log) {
            const bool moved = std::exchange(levels[each.pin], each.state.levels) != each.state.levels;
            if (moved && each.pin == select && levels[select]) bits += ' ';
            if (moved && each.pin == clock && levels[clock] == rising && !levels[select])
                bits += levels[data] ? '1' : '0';
        }
        return bits;
    }

    void start() override { started = true; }
    void stop() override { started = false; }
    bool is_started() const override { return started; }
    void driver_exited(int /*code*/) override {}
    picoseconds line_period() const override { return 10_us; }
    bool in_blanking() const override { return true; }
    board_statistics measure(afe_channel) override { return {}; }

    std::vector<change> log;
    std::uint32_t driven_by_chip = 0;
    bool started = false;
    board::control_blocks control;
    tlm_utils::simple_target_socket_optional<bare_control> socket{"socket"};

private:
    AFESIM_HAS_PROCESS(bare_control);

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) { control.transport(payload, delay); }
    unsigned transport_dbg(tlm::tlm_generic_payload& payload) { return control.debug(payload); }

    board::net_access net(const detail::pin& pin) {
        return {[this, name = std::string(pin.name)](detail::line_state state) {
                    log.push_back({now(), name, state});
                },
                [this] { return driven_by_chip; }};
    }

    void run_lines() {
        for (int kept = 0;;) {
            wait(10, sc_core::SC_US);
            control.timing.count_line();
            if (started && ++kept % 10 == 0) control.timing.count_frame();
        }
    }
};

namespace serial_chip {
using detail::logic_input;
using detail::rests;
inline constexpr detail::pin pins[] = {logic_input("XRST", 0, rests::high, "").as(detail::pin_role::reset),
                                       logic_input("XCS", 1, rests::high, ""), logic_input("SCK", 2, rests::low, ""),
                                       logic_input("SI", 3, rests::low, "")};
inline constexpr detail::serial_format port{pins[1], pins[2], pins[3]};
inline constexpr detail::chip_description description{"cxd3301r", "", "", 10, pins, {}, 0, 0, 0, {}, &port};
} // namespace serial_chip

} // namespace afesim::test
