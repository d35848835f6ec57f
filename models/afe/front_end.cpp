#include <afesim/afe/front_end.hpp>

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/processes.hpp>
#include <afesim/core/detail/register_names.hpp>

#include <stdexcept>

namespace afesim {

front_end::front_end(const sc_core::sc_module_name& name, std::unique_ptr<detail::chip_logic> logic)
    : sc_module(name), line_in(
                           "line_in", [this](detail::line_transfer& line) { wiring_->pass_line(line); },
                           [this] { return wiring_->pulse_pins(); }),
      wiring_(std::make_unique<detail::chip_wiring>(*this, std::move(logic))) {
    regs.register_b_transport(this, &front_end::b_transport);
    regs.register_transport_dbg(this, &front_end::transport_dbg);
}

front_end::~front_end() = default;

void front_end::end_of_elaboration() {
    wiring_->find_signals();

    AFESIM_HAS_PROCESS(front_end);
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
    detail::transport_registers(chip.registers, chip.access_time, wiring_->access(), payload, delay);
}

unsigned front_end::transport_dbg(tlm::tlm_generic_payload& payload) {
    return detail::debug_registers(wiring_->logic().description().registers, wiring_->access(), payload);
}

const std::vector<violation>& front_end::violations() const { return wiring_->logic_now().log().violations(); }
std::vector<timing_margin> front_end::margins() const { return wiring_->logic_now().checker().margins(); }
const std::vector<register_write>& front_end::writes() const { return wiring_->logic_now().registers().writes(); }
std::vector<power_state> front_end::power() const { return wiring_->logic_now().power(detail::time_now()); }

void front_end::set_rule_enabled(const std::string& rule, bool enabled) {
    if (!wiring_->logic_now().set_rule_enabled(rule, enabled))
        throw std::invalid_argument(std::string(name()) + " has no rule named " + rule);
}

void front_end::reset() { wiring_->access().reset(); }

std::vector<register_description> front_end::registers() const {
    return detail::describe_registers(wiring_->logic().description().registers);
}

std::uint32_t front_end::read_register(const std::string& name) const {
    const auto bits = detail::find_named_bits(wiring_->logic().description().registers, this->name(), name);
    return bits.place.extract(wiring_->access().peek(bits.address));
}

void front_end::write_register(const std::string& name, std::uint32_t value) {
    const auto bits = detail::find_named_bits(wiring_->logic().description().registers, this->name(), name);
    if (value >> bits.place.width != 0) {
        throw std::invalid_argument(std::string(this->name()) + ": " + detail::hex_text(value) + " does not fit the " +
                                    std::to_string(bits.place.width) + " bits of " + name);
    }
    wiring_->access().write_now(bits.address, {value << bits.place.lsb, bits.place.mask()});
}

void front_end::require_serial_port() const {
    if (wiring_->logic().description().serial != nullptr) return;
    throw std::logic_error(std::string(name()) +
                           " has a parallel port and no serial one; use its pins, regs or write_register()");
}

void front_end::select() {
    require_serial_port();
    wiring_->access().set_selected(true);
}

std::uint32_t front_end::shift(std::uint32_t bits, unsigned count, shift_order order) {
    require_serial_port();
    if (count > 32)
        throw std::invalid_argument(std::string(name()) + ": shift() takes up to 32 bits, not " +
                                    std::to_string(count));
    std::uint32_t answer = 0;
    for (unsigned i = 0; i < count; ++i) {
        const std::uint32_t place = 1U << (order == shift_order::msb_first ? count - 1 - i : i);
        if (wiring_->access().shift((bits & place) != 0)) answer |= place;
    }
    return answer;
}

void front_end::deselect() {
    require_serial_port();
    wiring_->access().set_selected(false);
}

void front_end::add_trace(sc_core::sc_trace_file* file, const std::string& name) const {
    if (file != nullptr) wiring_->trace().add_to(file, name);
}

} // namespace afesim
