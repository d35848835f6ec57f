#include "platforms/mcu/stm32f429/rcc.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::mcu::stm32 {
namespace {

namespace rcc_map {
constexpr reg cr{0x00, 0x83, 0x150d'00f9}, pllcfgr{0x04, 0x2400'3010, 0x0f43'7fff}, cfgr{0x08, 0, 0xffff'fcf3};
constexpr reg cir{0x0c, 0, 0x7f00};
constexpr reg ahb1rstr{0x10, 0, 0x22e0'17ff}, ahb2rstr{0x14, 0, 0xf1}, ahb3rstr{0x18, 0, 1};
constexpr reg apb1rstr{0x20, 0, 0xf6fe'c9ff}, apb2rstr{0x24, 0, 0x0477'7933};
constexpr reg ahb1enr{0x30, 0x0010'0000, 0x7ef4'17ff}, ahb2enr{0x34, 0, 0xf1}, ahb3enr{0x38, 0, 1};
constexpr reg apb1enr{0x40, 0, 0xf6fe'c9ff}, apb2enr{0x44, 0, 0x0477'7f33};
constexpr reg ahb1lpenr{0x50, 0x7eef'97ff, 0x7eef'97ff}, ahb2lpenr{0x54, 0xf1, 0xf1}, ahb3lpenr{0x58, 1, 1};
constexpr reg apb1lpenr{0x60, 0xf6fe'c9ff, 0xf6fe'c9ff}, apb2lpenr{0x64, 0x0477'7f33, 0x0477'7f33};
constexpr reg bdcr{0x70, 0, 0x1'8305}, csr{0x74, 0x0e00'0000, 1}, sscgr{0x80, 0, 0xcfff'ffff};
constexpr reg plli2scfgr{0x84, 0x2400'3000, 0x7f00'7fc0}, pllsaicfgr{0x88, 0x2400'3000, 0x7f00'7fc0};
constexpr reg dckcfgr{0x8c, 0, 0x01f3'1f1f};
constexpr reg registers[] = {cr,        pllcfgr,    cfgr,       cir,       ahb1rstr,  ahb2rstr, ahb3rstr,
                             apb1rstr,  apb2rstr,   ahb1enr,    ahb2enr,   ahb3enr,   apb1enr,  apb2enr,
                             ahb1lpenr, ahb2lpenr,  ahb3lpenr,  apb1lpenr, apb2lpenr, bdcr,     csr,
                             sscgr,     plli2scfgr, pllsaicfgr, dckcfgr};

constexpr field hsion{cr, bit(0)}, hseon{cr, bit(16)}, pllon{cr, bit(24)};
constexpr field pllm{pllcfgr, bits(5, 0)}, plln{pllcfgr, bits(14, 6)}, pllp{pllcfgr, bits(17, 16)};
constexpr field pllsrc{pllcfgr, bit(22)};
constexpr field sw{cfgr, bits(1, 0)}, sws{cfgr, bits(3, 2)}, hpre{cfgr, bits(7, 4)};
constexpr field ppre1{cfgr, bits(12, 10)}, ppre2{cfgr, bits(15, 13)};
constexpr field ready_flags{cir, bits(6, 0)}, ready_enables{cir, bits(14, 8)}, ready_clears{cir, bits(22, 16)};
constexpr field rmvf{csr, bit(24)}, reset_flags{csr, bits(31, 25)}, pinrstf{csr, bit(26)}, sftrstf{csr, bit(28)};
constexpr field timpre{dckcfgr, bit(24)};

/// By the value of SW.
constexpr field system_sources[] = {hsion, hseon, pllon};
constexpr unsigned from_crystal = 1, from_pll = 2;

/// The bit that says that an oscillator is ready lies above the one that turns it on.
constexpr field ready_of(field on) { return {reg{on.offset}, bit(on.place.lsb + 1)}; }

struct oscillator {
    field on;
    picoseconds start_up;
    bool is_pll;
};

/// In the order of their flags in CIR. The crystals start sooner than real ones.
constexpr oscillator oscillators[] = {
    {{csr, bit(0)}, 15_us, false}, {{bdcr, bit(0)}, 1_ms, false}, {hsion, 2_us, false},         {hseon, 200_us, false},
    {pllon, 100_us, true},         {{cr, bit(26)}, 100_us, true}, {{cr, bit(28)}, 100_us, true}};
} // namespace rcc_map

constexpr double hsi_hz = 16e6;
/// Firmware may switch the clock a few instructions before it sets the prescalers.
constexpr picoseconds grace_of_buses = 50_us;

unsigned ahb_divider(std::uint32_t hpre) { return hpre < 8 ? 1 : hpre < 12 ? 2U << (hpre - 8) : 64U << (hpre - 12); }
picoseconds apb_divider(std::uint32_t ppre) { return ppre < 4 ? 1 : 2 << (ppre - 4); }

} // namespace

rcc::rcc(const sc_core::sc_module_name& name, fabric& shared, double crystal_hz, power_control& power,
         flash_interface& flash)
    : block(name, shared, places::rcc, rcc_map::registers), crystal_hz_(crystal_hz), power_(power), flash_(flash),
      irq_(shared, places::rcc.irq) {
    ready_times_.fill(never);
    flash.on_change = [this] { check_flash(); };
    power.on_change = [this] {
        buses_due_ = detail::time_now() + grace_of_buses;
        update();
    };
}

void rcc::reset_system() {
    using namespace rcc_map;
    const std::uint32_t flags = get(reset_flags), backup_domain = get(bdcr);
    for (block* each : shared_.blocks) each->reset();
    set(reset_flags, flags);
    set(pinrstf);
    set(sftrstf);
    set(bdcr, backup_domain);
    distribute();
    update();
}

void rcc::after_write(const bus_write& written) {
    using namespace rcc_map;
    switch (written.offset) {
    case cr.offset:
        keep_sources_in_use(written.before);
        if (has(pllon) && (written.before & pllon.mask()) == 0)
            if (const std::string problem = pll_problem(main_pll()); !problem.empty())
                report(rules::clock_limit, "starts the PLL out of its range: " + problem, "PLL");
        break;
    case pllcfgr.offset:
        if (!has(pllon) || get(pllcfgr) == written.before) break;
        set(pllcfgr, written.before);
        report(rules::clock_limit, "ignores a write to PLLCFGR, as the PLL is on: clear PLLON first", "PLLCFGR");
        break;
    case cir.offset: set(ready_flags, get(ready_flags) & ~ready_clears.place.extract(written.value)); break;
    case csr.offset:
        if ((written.value & rmvf.mask()) != 0) clear(reset_flags);
        break;
    default: break;
    }
    follow_oscillators();
    distribute();
}

void rcc::keep_sources_in_use(std::uint32_t control_before) {
    using namespace rcc_map;
    std::uint32_t in_use = system_sources[get(sws)].mask();
    if (get(sws) == from_pll) in_use |= system_sources[get(pllsrc)].mask();
    set(cr, get(cr) | (control_before & in_use));
}

void rcc::follow_oscillators() {
    using namespace rcc_map;
    const picoseconds now = detail::time_now();
    for (std::size_t i = 0; i < oscillator_count; ++i) {
        const oscillator& each = oscillators[i];
        const bool runs = has(each.on) && (!each.is_pll || has(ready_of(system_sources[get(pllsrc)])));
        if (!runs) clear(ready_of(each.on));
        if (!runs || has(ready_of(each.on))) {
            ready_times_[i] = never;
        } else if (ready_times_[i] == never) {
            ready_times_[i] = now + each.start_up;
        } else if (now >= ready_times_[i]) {
            ready_times_[i] = never;
            set(ready_of(each.on));
            set(ready_flags, get(ready_flags) | (get(ready_enables) & 1U << i));
        }
    }
    if (get(sw) <= from_pll && has(ready_of(system_sources[get(sw)]))) set(sws, get(sw));
}

void rcc::catch_up() {
    const std::uint32_t source = get(rcc_map::sws);
    follow_oscillators();
    if (get(rcc_map::sws) != source) distribute();
    if (detail::time_now() >= buses_due_) check_buses();
}

void rcc::update() {
    irq_.set(has(rcc_map::ready_flags));
    wake_at(std::min(buses_due_, *std::min_element(ready_times_.begin(), ready_times_.end())));
}

pll_setting rcc::main_pll() const {
    using namespace rcc_map;
    return {has(pllsrc) ? crystal_hz_ : hsi_hz, get(pllm), get(plln), 2 * (get(pllp) + 1)};
}

clock_tree rcc::clocks() const {
    using namespace rcc_map;
    double system_hz = get(sws) == from_crystal ? crystal_hz_ : hsi_hz;
    // A setting that is far out has been reported, and the firmware runs on.
    if (get(sws) == from_pll) system_hz = has(pllm) ? std::clamp(main_pll().output_hz(), 1e6, 1e9) : hsi_hz;

    clock_tree tree;
    tree.hclk_hz = system_hz / ahb_divider(get(hpre));
    tree.hclk = static_cast<picoseconds>(std::ceil(1e12 / tree.hclk_hz - 1e-6));
    tree.pclk1 = tree.hclk * apb_divider(get(ppre1));
    tree.pclk2 = tree.hclk * apb_divider(get(ppre2));
    const picoseconds timer_factor = has(timpre) ? 4 : 2;
    tree.timers1 = std::max(tree.hclk, tree.pclk1 / timer_factor);
    tree.timers2 = std::max(tree.hclk, tree.pclk2 / timer_factor);
    return tree;
}

void rcc::distribute() {
    std::vector<block*> others = shared_.blocks;
    others.erase(std::find(others.begin(), others.end(), this));
    for (block* each : others) each->catch_up();

    const clock_tree before = shared_.clocks, after = clocks();
    shared_.clocks = after;
    if (after.hclk != before.hclk || after.pclk1 != before.pclk1 || after.pclk2 != before.pclk2) {
        on_clock_change();
        check_flash();
        buses_due_ = detail::time_now() + grace_of_buses;
    }

    for (block* each : others) {
        const place& at = each->at();
        const std::uint32_t bus_offset = 4 * static_cast<std::uint32_t>(at.on);
        const auto bit_in = [&](const reg& first) {
            return (stored(first.offset + bus_offset) >> at.clock_bit & 1) != 0;
        };
        if (at.clock_bit != always_clocked) each->set_gate(bit_in(rcc_map::ahb1enr), bit_in(rcc_map::ahb1rstr));
    }
    for (block* each : others) each->update();
}

void rcc::check_flash() {
    const std::string problem = flash_problem(shared_.clocks.hclk_hz, flash_.wait_states());
    if (!problem.empty()) report(rules::flash_latency, "runs " + problem);
}

void rcc::check_buses() {
    buses_due_ = never;
    const double hclk_hz = shared_.clocks.hclk_hz;
    const bool over_drive = power_.is_in_over_drive();
    const auto pclk_hz = [&](const field& ppre) { return hclk_hz / static_cast<double>(apb_divider(get(ppre))); };
    for (const std::string& problem :
         {hclk_problem(hclk_hz, power_.voltage_scale(), over_drive),
          pclk_problem(1, pclk_hz(rcc_map::ppre1), over_drive), pclk_problem(2, pclk_hz(rcc_map::ppre2), over_drive)})
        if (!problem.empty()) report(rules::clock_limit, "runs " + problem, problem);
}

} // namespace afesim::mcu::stm32
