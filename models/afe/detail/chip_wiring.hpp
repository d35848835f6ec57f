#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/detail/chip_trace.hpp>
#include <afesim/afe/detail/conversion_journal.hpp>
#include <afesim/afe/detail/direct_access.hpp>
#include <afesim/afe/detail/shared_pins.hpp>
#include <afesim/afe/detail/two_way_line.hpp>
#include <afesim/afe/front_end.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/module_pins.hpp>

namespace afesim::detail {

using chip_change = std::function<void(chip_logic&)>;

/// Joins a chip's behaviour to its module's ports and sockets, which it finds by the names of the chip's pins.
class chip_wiring {
public:
    chip_wiring(front_end& module, std::unique_ptr<chip_logic> logic);

    static chip_wiring& of(const front_end& module) { return *module.wiring_; }

    chip_logic& logic() { return *logic_; }
    /// The behaviour, brought up to the present. In line mode it otherwise lags by up to a line.
    chip_logic& logic_now();

    /// To be called before the end of elaboration. A chip without a journal pays nothing for it.
    conversion_journal& keep_journal(std::size_t per_pixel, pin_mask watched) {
        listener_ = &journal_.emplace(*logic_, per_pixel, watched);
        return *journal_;
    }

    void find_signals();
    void add_inputs_to(sc_core::sc_sensitive& sensitivity) const;
    const sc_core::sc_event& bus_due() const { return bus_due_; }
    const sc_core::sc_event& other_outputs_due() const { return other_outputs_due_; }

    /// The module's three processes. Each output is written by one of them only.
    void take_inputs();
    void drive_bus();
    void drive_other_outputs();

    /// Returns when the line has ended, so that writes made during it land on their own pixels.
    void pass_line(line_transfer& line);

    /// The pins that take pulses in line mode.
    std::vector<pulse_end> pulse_pins() const;

    direct_access& access() { return access_; }
    /// Applies to logic_now() a change that no pin makes.
    void change(const chip_change& apply);
    /// Has the chip looked at then, for a change that no pin announces.
    void wake_at(picoseconds time);

    /// Made when it is first asked for.
    chip_trace& trace();
    bus_word driven_word() const { return driven_; }

    // With these three, and the lines, another chip can be taken through the same life.
    pin_mask bound_pins() const { return bound_pins_; }
    std::function<void(picoseconds now, pin_mask levels, pin_mask undriven)> on_pins;
    std::function<void(const chip_change&)> on_change;

private:
    struct input_bus {
        pin lines;
        std::shared_ptr<bus_wires> wires;
    };
    /// An analog input on a signal that keeps no past of its own.
    struct recorded_input {
        const sc_core::sc_signal_in_if<double>* signal;
        std::unique_ptr<segment_history> history;
    };

    void find_analog_input(const pin& analog);
    void warn_of_still_outputs() const;
    void begin_running();
    void record_analog_inputs(picoseconds now);
    pin_mask read_buses(pin_mask levels) const;
    pin_mask undriven_inputs() const;
    void watch_shared_bus(picoseconds now);
    /// The wires show a new word only from the next delta cycle.
    bus_word own_word() const { return sc_core::sc_delta_count() == driven_in_delta_ ? driven_before_ : driven_; }
    void schedule_outputs(picoseconds now);
    void wake_other_outputs(picoseconds now);
    bus_record& driven_record() { return player_ ? logic_->readback() : logic_->output(); }

    front_end& module_;
    std::unique_ptr<chip_logic> logic_;
    std::optional<conversion_journal> journal_;
    pulse_listener* listener_ = logic_.get(); ///< Or the journal, which passes everything on.
    direct_access access_{*this};
    std::unique_ptr<chip_trace> trace_;
    std::optional<kernel_clock> clock_;
    std::optional<pattern_player> player_; ///< Present in line mode.
    std::vector<unsigned> video_inputs_;   ///< The analog inputs that a line feeds, in the order of its video.
    bool in_line_ = false;
    bool running_ = false;

    std::optional<logic_inputs> inputs_;
    pin_mask bound_pins_ = 0;
    std::vector<input_bus> input_buses_;
    std::vector<recorded_input> recorded_;
    std::shared_ptr<bus_wires> data_bus_;
    bus_word driven_ = floating_bus;
    picoseconds bus_wakes_ = never;
    bus_word driven_before_ = floating_bus;
    sc_dt::uint64 driven_in_delta_ = 0;
    video_contention_watch video_contention_;
    std::optional<contention_watch> contention_; ///< Present if the data bus is an input too.
    std::optional<two_way_line> two_way_;
    std::vector<borrowed_input> borrowed_;
    std::vector<std::pair<unsigned, logic_out*>> logic_outputs_;
    std::vector<std::pair<unsigned, analog_driver>> analog_outputs_;
    bool has_other_outputs_ = false;

    sc_core::sc_event write_due_;
    sc_core::sc_event second_look_;
    sc_core::sc_event bus_due_;
    sc_core::sc_event other_outputs_due_;
};

} // namespace afesim::detail
