#include "platforms/mcu/stm32f429/system_blocks.hpp"

#include <algorithm>

namespace afesim::mcu::stm32 {
namespace {

namespace pwr_map {
constexpr reg cr{0x00, 0xc000, 0x000f'eff3}, csr{0x04, 0x4000, 0x0000'0300};
constexpr reg registers[] = {cr, csr};
constexpr field vos{cr, bits(15, 14)}, oden{cr, bit(16)}, odswen{cr, bit(17)};
constexpr field brr{csr, bit(3)}, bre{csr, bit(9)}, odrdy{csr, bit(16)}, odswrdy{csr, bit(17)};
} // namespace pwr_map

namespace flash_map {
constexpr reg acr{0x00, 0, 0x1f0f}, keyr{0x04}, optkeyr{0x08}, sr{0x0c}, cr{0x10, 0x8000'0000};
constexpr reg optcr{0x14, 0x0fff'aaed}, optcr1{0x18, 0x0fff'0000};
constexpr reg registers[] = {acr, keyr, optkeyr, sr, cr, optcr, optcr1};
constexpr field latency{acr, bits(3, 0)};
} // namespace flash_map

namespace syscfg_map {
constexpr reg memrmp{0x00, 0, 0x0d07}, pmc{0x04, 0, 0x0087'0000}, cmpcr{0x20, 0, 1};
constexpr reg exticr[] = {{0x08, 0, 0xffff}, {0x0c, 0, 0xffff}, {0x10, 0, 0xffff}, {0x14, 0, 0xffff}};
constexpr reg registers[] = {memrmp, pmc, exticr[0], exticr[1], exticr[2], exticr[3], cmpcr};
constexpr field cmp_pd{cmpcr, bit(0)}, ready{cmpcr, bit(8)};
} // namespace syscfg_map

namespace dbgmcu_map {
constexpr reg idcode{0x00, 0x2001'6419}, cr{0x04, 0, 0xe7}, apb1_fz{0x08, 0, 0x06e0'1dff}, apb2_fz{0x0c, 0, 0x7'0003};
constexpr reg registers[] = {idcode, cr, apb1_fz, apb2_fz};
} // namespace dbgmcu_map

} // namespace

power_control::power_control(const sc_core::sc_module_name& name, fabric& shared)
    : block(name, shared, places::pwr, pwr_map::registers) {}

unsigned power_control::voltage_scale() const { return 4 - std::max(get(pwr_map::vos), 1U); }
bool power_control::is_in_over_drive() const { return has(pwr_map::odswrdy); }

void power_control::after_write(const bus_write& /*written*/) {
    using namespace pwr_map;
    set(brr, get(bre));
    set(odrdy, get(oden));
    set(odswrdy, get(oden) & get(odswen));
    on_change();
}

flash_interface::flash_interface(const sc_core::sc_module_name& name, fabric& shared)
    : block(name, shared, places::flash, flash_map::registers) {}

unsigned flash_interface::wait_states() const { return get(flash_map::latency); }

void flash_interface::after_write(const bus_write& written) {
    if (written.offset == flash_map::keyr.offset || written.offset == flash_map::optkeyr.offset)
        report(rules::not_modelled, "stays locked, as erasing and programming are not modelled");
    on_change();
}

system_configuration::system_configuration(const sc_core::sc_module_name& name, fabric& shared)
    : block(name, shared, places::syscfg, syscfg_map::registers) {}

unsigned system_configuration::port_of_line(unsigned line) const {
    return get(field(syscfg_map::exticr[line / 4], {4 * (line % 4), 4}));
}

void system_configuration::after_write(const bus_write& /*written*/) {
    set(syscfg_map::ready, get(syscfg_map::cmp_pd));
    if (get(syscfg_map::memrmp) != 0) report_not_modelled("remapping memory");
}

debug_support::debug_support(const sc_core::sc_module_name& name, fabric& shared)
    : block(name, shared, places::dbgmcu, dbgmcu_map::registers) {}

void unmodelled_block::note_access() {
    report(rules::not_modelled, "is not modelled: it ignores writes and reads as 0");
}

} // namespace afesim::mcu::stm32
