#pragma once

#include <afesim/core/detail/processes.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// The pad between a chip's data bus and RTL that has no three-state ports, as from Verilator. `in`, `out` and `enable`
/// are named as the RTL sees them. Any of the three may be left unbound: without `enable` the pad only listens.
///
/// A bus that both sides drive must be an sc_signal_rv<Width>, on which a clash shows as X.
template <int Width, class Word = std::uint32_t>
class shared_bus : public sc_core::sc_module {
public:
    output<Word> in{"in"}; ///< The bus's value. A line at X or Z reads as 0.
    input<Word> out{"out"};
    logic_in enable{"enable"}; ///< High drives `out` on to the bus.
    sc_core::sc_inout<sc_dt::sc_lv<Width>> bus{"bus"};

    explicit shared_bus(const sc_core::sc_module_name& name) : sc_module(name) {}

private:
    static_assert(Width >= 1 && Width <= 32, "the pad carries 1 to 32 lines");
    AFESIM_HAS_PROCESS(shared_bus);

    void end_of_elaboration() override {
        if (in.size() != 0) {
            SC_METHOD(listen);
            sensitive << bus->value_changed_event();
        }
        if (enable.size() != 0 && out.size() != 0) {
            SC_METHOD(drive);
            sensitive << enable->value_changed_event() << out->value_changed_event();
        }
    }

    void listen() { in->write(static_cast<Word>(bus->read().get_word(0) & ~bus->read().get_cword(0))); }
    void drive() {
        using lines = sc_dt::sc_lv<Width>;
        bus->write(enable->read() ? lines(static_cast<unsigned>(out->read())) : lines(sc_dt::SC_LOGIC_Z));
    }
};

} // namespace afesim
