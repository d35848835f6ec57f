#include "platforms/mcu/stm32f429/usart.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <utility>

namespace afesim::mcu::stm32 {
namespace {

namespace usart_map {
constexpr reg sr{0x00, 0xc0}, dr{0x04}, brr{0x08, 0, 0xffff}, cr1{0x0c, 0, 0xbffe}, cr2{0x10, 0, 0x7f6f};
constexpr reg cr3{0x14, 0, 0xfff}, gtpr{0x18, 0, 0xffff};
constexpr reg registers[] = {sr, dr, brr, cr1, cr2, cr3, gtpr};

constexpr field tc{sr, bit(6)}, txe{sr, bit(7)};
constexpr field fraction{brr, bits(3, 0)}, mantissa{brr, bits(15, 4)};
constexpr field te{cr1, bit(3)}, tcie{cr1, bit(6)}, txeie{cr1, bit(7)}, pce{cr1, bit(10)}, m{cr1, bit(12)};
constexpr field ue{cr1, bit(13)}, over8{cr1, bit(15)}, stop{cr2, bits(13, 12)}, dmat{cr3, bit(7)};

constexpr unsigned half_stop_bits[] = {2, 1, 4, 3};
} // namespace usart_map

} // namespace

usart::usart(const sc_core::sc_module_name& name, fabric& shared, const place& at, pin_matrix& pins,
             board::console& console)
    : block(name, shared, at, usart_map::registers), pins_(pins), tx_(pins.function(std::string(at.name) + "_TX")),
      console_(console), request_(shared.add_request(tx_.name, at.base + usart_map::dr.offset)), irq_(shared, at.irq) {}

void usart::after_reset() {
    unprinted_.reset();
    shift_end_ = never;
}

void usart::after_write(const bus_write& written) {
    using namespace usart_map;
    if (written.offset == sr.offset && (written.lanes & ~written.value & tc.mask()) != 0) clear(tc);
    if (written.offset == dr.offset) take_letter(written.value);
    // A letter is printed as soon as it is sure to go out, so that the end of the run cannot swallow it.
    if (unprinted_ && has(ue) && has(te)) console_.put(*std::exchange(unprinted_, std::nullopt));
    if (shift_end_ == never) shift_if_due(detail::time_now());
}

void usart::take_letter(std::uint32_t value) {
    using namespace usart_map;
    if (!has(ue) || !has(te)) report(rules::usart_setup, "is given a letter while UE or TE is off", "TE");
    if (!has(mantissa)) report(rules::usart_setup, "has no baud rate: BRR is below 16", "BRR");
    if (pins_.pin_of(tx_) == no_pin)
        report(rules::usart_setup, "sends to no pin: " + pins_.why_not(tx_.options.front().pin, tx_), "pin");
    if (!has(txe)) return report(rules::usart_setup, "loses letters, as DR is written before TXE is set", "TXE");
    unprinted_ = static_cast<char>(has(pce) && !has(m) ? value & 0x7f : value);
    clear(txe);
    clear(tc);
}

picoseconds usart::letter_time() const {
    using namespace usart_map;
    const std::uint32_t clocks_in_bit = has(over8) ? 8 * get(mantissa) + get(fraction) % 8 : get(brr);
    const unsigned half_bits = 2 * (has(m) ? 10 : 9) + half_stop_bits[get(stop)];
    return bus_period() * std::max(clocks_in_bit, 8U) * half_bits / 2;
}

void usart::shift_if_due(picoseconds start) {
    if (has(usart_map::txe) || unprinted_) return;
    set(usart_map::txe);
    shift_end_ = start + letter_time();
}

void usart::catch_up() {
    if (detail::time_now() < shift_end_) return;
    shift_if_due(std::exchange(shift_end_, never));
    if (shift_end_ == never) set(usart_map::tc);
}

void usart::update() {
    using namespace usart_map;
    irq_.set((has(txeie) && has(txe)) || (has(tcie) && has(tc)));
    request_.set(has(dmat) && has(txe) && has(ue) && has(te));
    wake_at(shift_end_);
}

} // namespace afesim::mcu::stm32
