#pragma once

#include <afesim/afe/detail/chip_logic.hpp>

#include <systemc>

namespace afesim::detail {

/// Finds another driver on a bus that the chip drives. A clash that lasts only for delta cycles is a handover.
class contention_watch {
public:
    contention_watch(const pin& bus, chip_logic& chip) : bus_(bus), chip_(chip) {}

    /// `wires` is the resolved bus and `own` is the chip's part in that. In line mode the pixels do not go over the
    /// wires, and `pixels` holds them. Returns whether a clash has begun, which needs another look at a later time.
    bool look(picoseconds now, bus_word wires, bus_word own, const bus_record* pixels);

private:
    void overhear(picoseconds now, bus_word wires, bus_word own);

    pin bus_;
    chip_logic& chip_;
    picoseconds looked_ = long_ago;
    std::uint32_t foreign_lines_ = 0;
    bool clashing_ = false;
    bool reported_ = false;
};

/// In line mode, finds that the chip drives an input which takes a line's video.
class video_contention_watch {
public:
    void look(picoseconds now, chip_logic& chip, const std::vector<unsigned>& video_inputs);

private:
    std::uint32_t driven_ = 0; ///< By the pin's index.
};

/// An analog input that the chip drives in some of its modes. Its port is an input, because SystemC allows a signal
/// only one output port, and the user's source may need that.
class borrowed_input {
public:
    borrowed_input(const pin& analog, sc_core::sc_signal_in_if<double>& signal)
        : pin_(analog), signal_(dynamic_cast<sc_core::sc_signal_inout_if<double>*>(&signal)) {}

    bool is_due(const chip_logic& chip) const { return chip.analog_output(pin_.index) != driven_v_; }
    /// A pin that is let go returns to the voltage that it had before.
    void drive(picoseconds now, chip_logic& chip);

private:
    pin pin_;
    sc_core::sc_signal_inout_if<double>* signal_;
    std::optional<double> driven_v_;
    double released_v_ = 0;
    bool refused_ = false;
};

} // namespace afesim::detail
