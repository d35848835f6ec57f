#include "platforms/mcu/stm32f429/exti.hpp"

#include <utility>

namespace afesim::mcu::stm32 {
namespace {

namespace exti_map {
constexpr std::uint32_t lines = 0x7f'ffff;
constexpr reg imr{0x00, 0, lines}, emr{0x04, 0, lines}, rtsr{0x08, 0, lines}, ftsr{0x0c, 0, lines};
constexpr reg swier{0x10, 0, lines}, pr{0x14};
constexpr reg registers[] = {imr, emr, rtsr, ftsr, swier, pr};

constexpr unsigned pin_lines = 16;
constexpr unsigned irq_of_line[] = {6,  7,  8,  9,  10, 23, 23, 23, 23, 23, 40, 40,
                                    40, 40, 40, 40, 1,  41, 42, 62, 76, 2,  3};
} // namespace exti_map

} // namespace

exti::exti(const sc_core::sc_module_name& name, fabric& shared, const system_configuration& routing, pin_matrix& pins)
    : block(name, shared, places::exti, exti_map::registers), routing_(routing), pins_(pins) {
    for (const unsigned irq : exti_map::irq_of_line) irqs_.emplace_back(shared, irq);
    pins.on_change = [this] { follow_pins(); };
}

std::uint32_t exti::read_lines() const {
    const std::uint32_t watched = get(exti_map::rtsr) | get(exti_map::ftsr);
    std::uint32_t levels = 0;
    for (unsigned line = 0; line < exti_map::pin_lines && watched >> line != 0; ++line)
        if ((watched >> line & 1) != 0 && pins_.read(static_cast<mcu_pin>(16 * routing_.port_of_line(line) + line)))
            levels |= 1U << line;
    return levels;
}

void exti::follow_pins() {
    using namespace exti_map;
    const std::uint32_t before = std::exchange(levels_, read_lines());
    const std::uint32_t edges = (levels_ & ~before & get(rtsr)) | (before & ~levels_ & get(ftsr));
    if (edges == 0) return;
    set(pr, get(pr) | (edges & get(imr)));
    update();
}

void exti::after_write(const bus_write& written) {
    using namespace exti_map;
    if (written.offset == swier.offset) set(pr, get(pr) | (get(swier) & ~written.before & get(imr)));
    if (written.offset == pr.offset) {
        set(pr, get(pr) & ~written.value);
        set(swier, get(swier) & ~written.value);
    }
    if (get(emr) != 0) report_not_modelled("waking the processor by an event");
    levels_ = read_lines();
}

void exti::update() {
    const std::uint32_t pending = get(exti_map::pr) & get(exti_map::imr);
    for (std::size_t line = 0; line < irqs_.size(); ++line) irqs_[line].set((pending >> line & 1) != 0);
}

} // namespace afesim::mcu::stm32
