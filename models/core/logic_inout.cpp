#include <afesim/core/logic_inout.hpp>

namespace afesim {
namespace {

class scalar_wire final : public detail::bus_wires {
public:
    explicit scalar_wire(sc_core::sc_signal_inout_if<sc_dt::sc_logic>& signal) : signal_(signal) {}

    // An sc_logic's value has the level in bit 0, and in bit 1 the flag that a bus_word has in bit 16.
    detail::bus_word read() const override {
        const auto value = static_cast<detail::bus_word>(signal_.read().value());
        return (value & 1U) | (value >> 1) << 16;
    }
    void write(detail::bus_word word) override {
        signal_.write(sc_dt::sc_logic(static_cast<sc_dt::sc_logic_value_t>((word & 1U) | ((word >> 16) & 1U) << 1)));
    }
    const sc_core::sc_event& changed() const override { return signal_.value_changed_event(); }
    sc_core::sc_interface& channel() override { return signal_; }

private:
    sc_core::sc_signal_inout_if<sc_dt::sc_logic>& signal_;
};

} // namespace

logic_inout::logic_inout(const char* name)
    : logic_in(name), scalar_((std::string(name) + "_scalar").c_str()),
      vector_((std::string(name) + "_vector").c_str()) {}

std::unique_ptr<detail::bus_wires> logic_inout::wires() {
    if (scalar_.size() != 0) return std::make_unique<scalar_wire>(*scalar_[0]);
    return vector_.wires();
}

} // namespace afesim
