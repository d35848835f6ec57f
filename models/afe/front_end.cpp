#include <afesim/afe/front_end.hpp>

#include <afesim/afe/detail/chip_wiring.hpp>

#include <stdexcept>

namespace afesim {

front_end::front_end(const sc_core::sc_module_name& name, std::unique_ptr<detail::chip_logic> logic)
    : sc_module(name), line_in("line_in", [this](detail::line_transfer& line) { wiring_->pass_line(line); }),
      wiring_(std::make_unique<detail::chip_wiring>(*this, std::move(logic))) {
    regs.register_b_transport(this, &front_end::b_transport);
    regs.register_transport_dbg(this, &front_end::transport_dbg);
}

front_end::~front_end() = default;

void front_end::end_of_elaboration() {
    wiring_->find_signals();

    SC_METHOD(take_inputs);
    wiring_->add_inputs_to(sensitive);
    SC_METHOD(drive_bus);
    sensitive << wiring_->bus_due();
    SC_METHOD(drive_other_outputs);
    sensitive << wiring_->other_outputs_due();
}

void front_end::take_inputs() { wiring_->take_inputs(); }
void front_end::drive_bus() { wiring_->drive_bus(); }
void front_end::drive_other_outputs() { wiring_->drive_other_outputs(); }

void front_end::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const detail::chip_description& chip = wiring_->logic().description();
    detail::transport_registers(chip.registers, chip.access_time, *wiring_, payload, delay);
}

unsigned front_end::transport_dbg(tlm::tlm_generic_payload& payload) {
    return detail::debug_registers(wiring_->logic().description().registers, *wiring_, payload);
}

const std::vector<violation>& front_end::violations() const { return wiring_->logic_now().log().violations(); }
std::vector<timing_margin> front_end::margins() const { return wiring_->logic_now().checker().margins(); }
const std::vector<register_write>& front_end::writes() const { return wiring_->logic_now().registers().writes(); }
std::vector<power_state> front_end::power() const { return wiring_->logic_now().power(detail::time_now()); }

void front_end::set_rule_enabled(const std::string& rule, bool enabled) {
    if (!wiring_->logic_now().set_rule_enabled(rule, enabled))
        throw std::invalid_argument(std::string(name()) + " has no rule named " + rule);
}

} // namespace afesim
