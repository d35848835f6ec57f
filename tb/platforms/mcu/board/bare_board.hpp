#pragma once

#include "platforms/mcu/generic/microcontroller.hpp"

#include <map>
#include <utility>

namespace afesim::test {

/// The microcontroller on pins that lead nowhere but to a log, with lines of 10 us and frames of 10 lines.
class bare_board : public sc_core::sc_module, public board::imager {
public:
    struct change {
        picoseconds time;
        std::string pin;
        detail::line_state state;
    };

    bare_board(const sc_core::sc_module_name& name, const detail::chip_description& chip, const board::options& chosen,
               mcu::built_in_steps steps = {})
        : sc_module(name), mcu(
                               "mcu", chip, {36'000'000, AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0},
                               [this](const auto& pin) { return net(pin); }, *this, chosen, std::move(steps)) {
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
    void stop() override { sc_core::sc_stop(); }
    unsigned frames_wanted() const override { return 1; }
    picoseconds expected_duration() const override { return 100_us; }
    picoseconds line_period() const override { return 10_us; }
    bool in_blanking() const override { return true; }
    picoseconds exposure() const override { return 0; }
    picoseconds max_exposure() const override { return 0; }
    void set_exposure(picoseconds) override {}
    board_statistics measure(afe_channel) override { return {}; }

    std::vector<change> log;
    std::uint32_t driven_by_chip = 0;
    bool started = false;
    mcu::microcontroller mcu;

private:
    SC_HAS_PROCESS(bare_board);

    board::net_access net(const detail::pin& pin) {
        return {[this, name = std::string(pin.name)](detail::line_state state) {
                    log.push_back({now(), name, state});
                },
                [this] { return driven_by_chip; }};
    }

    void run_lines() {
        for (int kept = 0;;) {
            wait(10, sc_core::SC_US);
            mcu.line_ended();
            if (started && ++kept % 10 == 0) mcu.frame_ended();
        }
    }
};

namespace serial_chip {
using detail::logic_input;
using detail::rests;
inline constexpr detail::pin pins[] = {logic_input("XRST", 0, rests::high, ""), logic_input("XCS", 1, rests::high, ""),
                                       logic_input("SCK", 2, rests::low, ""), logic_input("SI", 3, rests::low, "")};
inline constexpr detail::serial_format port{pins[1], pins[2], pins[3]};
inline constexpr detail::chip_description description{"cxd3301r", "", "", 10, pins, {}, 0, 0, 0, {}, &port};
} // namespace serial_chip

} // namespace afesim::test
