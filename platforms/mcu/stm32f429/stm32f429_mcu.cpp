#include "platforms/mcu/stm32f429/stm32f429_mcu.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/mcu/stm32f429/exti.hpp"
#include "platforms/mcu/stm32f429/gpio_port.hpp"
#include "platforms/mcu/stm32f429/spi.hpp"
#include "platforms/mcu/stm32f429/timer.hpp"
#include "platforms/mcu/stm32f429/usart.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>

namespace afesim::mcu::stm32 {
namespace {

constexpr std::uint32_t unique_id_address = 0x1fff'7a10, flash_size_address = 0x1fff'7a22;
constexpr std::string_view unique_id = "afesim  F429";

} // namespace

stm32f429_mcu::stm32f429_mcu(const sc_core::sc_module_name& name, const options& chosen)
    : microcontroller(name, chosen, true), pins_(chosen.parameters.pins) {
    from_masters_.register_b_transport(this, &stm32f429_mcu::b_transport);
    from_masters_.register_transport_dbg(this, &stm32f429_mcu::transport_dbg);
    to_bus_.bind(bus_.in);
    shared_.set_irq = [this](unsigned irq, bool high) { cpu().set_irq(irq, high); };
    shared_.report = [this](const detail::check& rule, const std::string& subject, const std::string& message) {
        report(rule, subject, message);
    };
    add_memories();
    load_image();
    add_peripherals(chosen.parameters.crystal_hz);
}

void stm32f429_mcu::add_memories() {
    for (const board::region& each : {flash_memory, system_memory}) memories_.add(each, false);
    for (const board::region& each : {core_coupled_memory, sram, backup_sram, frames_region}) memories_.add(each, true);
    address_space_ = memories_.memories();
    address_space_.push_back(address_space_.front());
    address_space_.back().base = 0;

    std::copy(unique_id.begin(), unique_id.end(), find_bytes(address_space_, unique_id_address, 12));
    put_value(find_bytes(address_space_, flash_size_address, 2), flash_memory.size / 1024, 2);
}

void stm32f429_mcu::load_image() {
    processor_setup setup;
    setup.memories = address_space_;
    setup.clock_period = detail::kernel_time(shared_.clocks.hclk);
    setup.irq_count = irq_count;
    setup.priority_bits = 4;
    setup.systick_divider = 8;
    setup.is_steady = [this](std::uint32_t address) { return is_steady(address); };
    load(std::move(setup));
    cpu().bus.bind(from_masters_);
    cpu().on_reset_request = [this] { rcc_->reset_system(); };
}

template <class Block, class... Arguments>
Block& stm32f429_mcu::add(std::string_view name, Arguments&&... arguments) {
    auto made = std::make_unique<Block>(std::string(name).c_str(), shared_, std::forward<Arguments>(arguments)...);
    Block& added = *made;
    peripherals_.push_back(std::move(made));
    return added;
}

void stm32f429_mcu::add_peripherals(double crystal_hz) {
    const dma_controller& dma1 = add<dma_controller>("DMA1", 1U, address_space_);
    const dma_controller& dma2 = add<dma_controller>("DMA2", 2U, address_space_);
    for (const dma_controller* controller : {&dma1, &dma2})
        for (const auto& stream : controller->streams()) stream->master.bind(from_masters_);
    dcmi_ = &add<dcmi>("DCMI", pins_, video_, dma2);
    video_.on_change = [this] {
        dcmi_->follow_syncs();
        pins_.set_syncs(video_.hsync(), video_.vsync());
    };

    for (unsigned i = 0; i < std::size(places::gpio); ++i) add<gpio_port>(places::gpio[i].name, i, pins_);
    add<exti>("EXTI", add<system_configuration>("SYSCFG"), pins_);
    for (const place& each : places::spi) add<spi>(each.name, each, pins_);
    for (const place& each : places::usart) add<usart>(each.name, each, pins_, console());
    for (const timer_place& each : places::timers) add<timer>(each.at.name, each);
    add<debug_support>("DBGMCU");
    for (const place& each : places::unmodelled) add<unmodelled_block>(each.name, each);

    power_control& power = add<power_control>("PWR");
    rcc_ = &add<rcc>("RCC", crystal_hz, power, add<flash_interface>("FLASH"));
    rcc_->on_clock_change = [this] { cpu().set_clock_period(detail::kernel_time(shared_.clocks.hclk)); };
    for (block* each : shared_.blocks) bus_.attach(each->at().base, each->at().size, each->regs);
}

void stm32f429_mcu::serve(imager& device) {
    microcontroller::serve(device);
    bus_.attach(control_base, board::control_size, device.control);
    device.dma.bind(memories_.port);

    board::imager_board& inside = board::imager_board::of(device);
    pins_.attach(inside.control().pads(), inside.plan().afe.description->serial);
    video_.prepare(inside.plan(), inside.line_period(), inside.timing().pixel_period());
    inside.watch_rows([this, &inside](const frame_row& row) {
        // The frame in which an endless run ends is not kept, so it must not overwrite the one that is.
        if (!is_endless() || row.frame < inside.control().timing.frames_wanted) video_.take(row);
    });
    dcmi_->on_first_capture = [&device] { device.start(); };
}

bool stm32f429_mcu::is_steady(std::uint32_t address) const {
    for (const block* each : shared_.blocks)
        if (address - each->at().base < each->at().size) return each->is_steady(address - each->at().base);
    return board::is_steady(address - control_base);
}

void stm32f429_mcu::b_transport(int /*master*/, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    to_bus_->b_transport(payload, delay);
}

unsigned stm32f429_mcu::transport_dbg(int /*master*/, tlm::tlm_generic_payload& payload) {
    return to_bus_->transport_dbg(payload);
}

} // namespace afesim::mcu::stm32
