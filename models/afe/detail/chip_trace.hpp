#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/front_end.hpp>
#include <afesim/core/detail/bus_port.hpp>

#include <deque>
#include <functional>

namespace afesim::detail {

/// Keeps a chip's outputs, nodes and registers in variables, as that is all that a SystemC trace file can follow.
class chip_trace {
public:
    chip_trace(front_end& module, chip_wiring& wiring);

    void add_to(sc_core::sc_trace_file* file, const std::string& name);
    void chip_changed() { due_.notify(sc_core::SC_ZERO_TIME); }

private:
    struct traced_bus {
        pin lines;
        sc_dt::sc_lv_base value;
        std::unique_ptr<bus_wires> wires; ///< Null if the pin is unbound.
    };

    /// A new variable, which `measure` keeps up to date.
    template <class Value>
    const Value& follow(std::deque<Value>& store, std::function<Value(picoseconds)> measure);
    void add_pin(sc_core::sc_trace_file* file, const pin& traced, const std::string& name);
    void begin();
    bus_word word_without_wires(const pin& lines) const;
    void refresh();

    front_end& module_;
    chip_wiring& wiring_;
    std::deque<bool> levels_;
    std::deque<double> numbers_;
    std::deque<std::uint32_t> words_;
    std::deque<traced_bus> buses_;
    std::vector<std::function<void(picoseconds)>> updates_;
    bool has_begun_ = false;
    sc_core::sc_event due_;
    sc_core::sc_event_or_list triggers_;
};

} // namespace afesim::detail
