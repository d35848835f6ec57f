#include "platforms/mcu/stm32f429/gpio_port.hpp"

namespace afesim::mcu::stm32 {
namespace {

namespace port_map {
constexpr reg moder{0x00, 0, ~0U}, otyper{0x04, 0, 0xffff}, ospeedr{0x08, 0, ~0U}, pupdr{0x0c, 0, ~0U};
constexpr reg idr{0x10}, odr{0x14, 0, 0xffff}, bsrr{0x18}, lckr{0x1c, 0, 0xffff};
constexpr reg afrl{0x20, 0, ~0U}, afrh{0x24, 0, ~0U};
constexpr reg registers[] = {moder, otyper, ospeedr, pupdr, idr, odr, bsrr, lckr, afrl, afrh};
constexpr field locked_pins{lckr, bits(15, 0)}, lckk{lckr, bit(16)};

/// The debug port has pins of GPIOA and GPIOB from reset.
struct debug_pins {
    std::uint32_t moder, ospeedr, pupdr;
};
constexpr debug_pins after_reset[] = {{0xa800'0000, 0x0c00'0000, 0x6400'0000}, {0x280, 0xc0, 0x100}};

constexpr field of_pin(const reg& whole, unsigned pin, unsigned width) { return {whole, {pin * width % 32, width}}; }
constexpr field function_of(unsigned pin) { return of_pin(pin < 8 ? afrl : afrh, pin, 4); }
} // namespace port_map

constexpr unsigned pins_in_port = 16;

} // namespace

gpio_port::gpio_port(const sc_core::sc_module_name& name, fabric& shared, unsigned number, pin_matrix& pins)
    : block(name, shared, places::gpio[number], port_map::registers), number_(number), pins_(pins) {}

std::uint32_t gpio_port::value_of(std::uint32_t offset) const {
    if (offset != port_map::idr.offset) return block::value_of(offset);
    std::uint32_t levels = 0;
    for (unsigned i = 0; i < pins_in_port; ++i) levels |= pins_.read(pin(i)) ? 1U << i : 0;
    return levels;
}

void gpio_port::after_reset() {
    lock_step_ = 0;
    if (number_ < std::size(port_map::after_reset)) {
        set(port_map::moder, port_map::after_reset[number_].moder);
        set(port_map::ospeedr, port_map::after_reset[number_].ospeedr);
        set(port_map::pupdr, port_map::after_reset[number_].pupdr);
    }
    configure_pins();
}

void gpio_port::after_write(const bus_write& written) {
    using namespace port_map;
    if (written.offset == lckr.offset) return follow_lock_sequence(written);
    if (written.offset == bsrr.offset) set(odr, (get(odr) & ~(written.value >> 16)) | (written.value & 0xffff));
    if (has(lckk)) keep_locked_pins(written);
    configure_pins();
}

/// The key is 1, 0 and 1 again, each time with the same pins.
void gpio_port::follow_lock_sequence(const bus_write& written) {
    using namespace port_map;
    if (has(lckk)) return set(lckr, written.before);
    const bool key = (written.value & lckk.mask()) != 0;
    const bool goes_on = get(lckr) == written.before && key == (lock_step_ != 1);
    lock_step_ = goes_on ? lock_step_ + 1 : key ? 1 : 0;
    if (lock_step_ == 3) set(lckk);
}

void gpio_port::keep_locked_pins(const bus_write& written) {
    using namespace port_map;
    for (unsigned i = 0; i < pins_in_port; ++i) {
        if ((get(locked_pins) >> i & 1) == 0) continue;
        for (const field& each :
             {of_pin(moder, i, 2), of_pin(otyper, i, 1), of_pin(ospeedr, i, 2), of_pin(pupdr, i, 2), function_of(i)})
            if (each.offset == written.offset) set(each, each.place.extract(written.before));
    }
}

void gpio_port::configure_pins() {
    using namespace port_map;
    for (unsigned i = 0; i < pins_in_port; ++i) {
        pin_setting setting;
        setting.mode = static_cast<pin_mode>(get(of_pin(moder, i, 2)));
        setting.function = get(function_of(i));
        setting.open_drain = has(of_pin(otyper, i, 1));
        if (const std::uint32_t pull = get(of_pin(pupdr, i, 2)); pull != 0) setting.pull = pull == 1;
        setting.output = has(of_pin(odr, i, 1));
        pins_.configure(pin(i), setting);
    }
    pins_.update();
}

} // namespace afesim::mcu::stm32
