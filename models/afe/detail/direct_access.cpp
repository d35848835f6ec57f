#include <afesim/afe/detail/direct_access.hpp>

#include <afesim/afe/detail/chip_wiring.hpp>

#include <algorithm>
#include <utility>

namespace afesim::detail {
namespace {

/// Only after time 0 is it known where the pins start, and so whether the chip is held in reset.
picoseconds soonest_write() { return std::max<picoseconds>(time_now(), 1); }

} // namespace

void direct_access::queue(const register_block::queued_write& write) {
    wiring_.change([write](chip_logic& chip) { chip.registers().queue(write); });
    wiring_.wake_at(write.time);
}

std::uint32_t direct_access::read(picoseconds time, unsigned address) {
    return wiring_.logic_now().registers().read(time, address);
}

void direct_access::write(picoseconds time, unsigned address, masked_word word) {
    queue({time, address, word.value, word.mask});
}

void direct_access::write_now(unsigned address, masked_word word) { write(soonest_write(), address, word); }

std::uint32_t direct_access::peek(unsigned address) { return wiring_.logic_now().registers().peek(address); }

void direct_access::poke(unsigned address, masked_word word) {
    wiring_.change([now = time_now(), address, word](chip_logic& chip) {
        register_block& registers = chip.registers();
        const unsigned bank = registers.written().bank_of(address);
        const std::uint32_t value = word.merged_into(registers.written().value(address, bank));
        registers.hide_queued(address);
        chip.intervene(now, [&registers, address, bank, value] { registers.overwrite(address, bank, value); });
    });
    wiring_.wake_at(time_now());
}

void direct_access::reset() {
    if (port_) port_->abandon();
    wiring_.change([now = time_now(), soonest = soonest_write()](chip_logic& chip) {
        register_block& registers = chip.registers();
        while (registers.next_queued_time() <= soonest) registers.take_queued();
        for (const register_info& each : chip.description().registers.registers) registers.hide_queued(each.address);
        chip.intervene(now, [&chip] { chip.reset(); });
    });
    wiring_.wake_at(time_now());
}

const serial_format& direct_access::format() const { return *wiring_.logic().description().serial; }

void direct_access::set_selected(bool selected) {
    if (!port_) {
        port_.emplace(format());
        answer_.emplace(
            format(), [this](unsigned address) { return peek(address); }, wiring_.logic().log());
        serial_levels_ = format().select.mask();
    }
    move_serial_pins(selected ? 0 : format().select.mask());
}

bool direct_access::shift(bool bit) {
    if (!port_ || !answer_) return false;
    answer_time_ += format().answer_delay;
    const bus_word answered = answer_->at(answer_time_);
    if (is_valid(answered)) bit = answered != 0;
    const pin_mask set_up = (serial_levels_ & format().select.mask()) | (bit ? format().data.mask() : 0);
    for (const pin_mask levels : {set_up, set_up | format().clock.mask(), set_up}) move_serial_pins(levels);
    return answered == 1;
}

void direct_access::move_serial_pins(pin_mask levels) {
    const pin_change change{std::exchange(serial_levels_, levels), levels};
    answer_->observe(answer_time_, change);
    const auto frame = port_->observe(change);
    if (frame) wiring_.logic_now().check_length(time_now(), *frame);
    if (!frame || (frame->bits >= format().word_bits && format().is_read(frame->word))) return;
    const std::uint32_t mask = frame->bits >= format().word_bits ? ~0U : 0;
    queue({soonest_write(), format().address.extract(frame->word), format().value.extract(frame->word), mask, frame});
}

} // namespace afesim::detail
