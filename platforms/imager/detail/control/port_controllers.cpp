#include "platforms/imager/detail/control/port_controllers.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"

#include <algorithm>

namespace afesim::detail {
namespace {

constexpr std::uint32_t strobe_lines = gpio_map::select.mask() | gpio_map::write.mask() | gpio_map::read.mask();
constexpr std::uint32_t control_lines = strobe_lines | gpio_map::address.mask();
constexpr std::uint32_t parallel_lines = control_lines | gpio_map::bus.mask();

bool clock_idles_high(std::uint32_t format) { return spi_map::mode.place.extract(format) >= 2; }

} // namespace

port_controller::port_controller(const sc_core::sc_module_name& name, gpio& pads, const sc_core::sc_time& clock_period,
                                 const mmio_register& command, const mmio_register& status)
    : peripheral(name), pads_(pads), clock_period_(clock_period) {
    implement(status, [this] { return busy_; });
    implement(command, {}, [this](std::uint32_t value) {
        while (busy_) sc_core::wait(ended_);
        command_ = value;
        busy_ = true;
        begun_.notify();
    });
    SC_THREAD(run);
}

void port_controller::wait_clocks(std::uint32_t count) { wait(clock_period_ * std::max(count, 1U)); }

void port_controller::run() {
    for (;;) {
        while (!busy_) wait(begun_);
        transfer(command_);
        // A poll at this very instant then finds the port busy, whichever of the two processes the kernel ran first.
        wait(sc_core::SC_ZERO_TIME);
        busy_ = false;
        ended_.notify();
    }
}

spi_controller::spi_controller(const sc_core::sc_module_name& name, gpio& pads, const sc_core::sc_time& clock_period)
    : port_controller(name, pads, clock_period, spi_map::data, spi_map::status) {
    implement(
        spi_map::divider, [this] { return divider_; }, [this](std::uint32_t value) { divider_ = value & 0xffff; });
    implement(
        spi_map::format, [this] { return format_; },
        [this](std::uint32_t value) {
            format_ = value;
            drive(gpio_map::clock, clock_idles_high(format_));
        });
    drive(gpio_map::clock, false);
    drive(gpio_map::data, false);
}

void spi_controller::drive(const bit_range& line, bool high) { pads_.control(line.mask(), {high ? ~0U : 0, ~0U}); }

void spi_controller::transfer(std::uint32_t word) {
    const std::uint32_t length = std::clamp(spi_map::word_bits.place.extract(format_), 1U, 32U);
    const bool lsb_first = spi_map::lsb_first.place.extract(format_) != 0;
    const bool late_data = spi_map::mode.place.extract(format_) % 2 != 0;
    const bool idle = clock_idles_high(format_);
    for (std::uint32_t i = 0; i < length; ++i) {
        const bool level = (word >> (lsb_first ? i : length - 1 - i) & 1) != 0;
        if (!late_data) drive(gpio_map::data, level);
        wait_clocks(divider_);
        drive(gpio_map::clock, !idle);
        if (late_data) drive(gpio_map::data, level);
        wait_clocks(divider_);
        drive(gpio_map::clock, idle);
    }
    if (late_data) wait_clocks(divider_);
}

parallel_controller::parallel_controller(const sc_core::sc_module_name& name, gpio& pads,
                                         const sc_core::sc_time& clock_period)
    : port_controller(name, pads, clock_period, parallel_map::access, parallel_map::status) {
    store(parallel_map::timing, timing_);
    implement(parallel_map::result, [this] { return result_; });
    pads_.control(parallel_lines, {strobe_lines, control_lines});
}

void parallel_controller::transfer(std::uint32_t access) {
    const bool reading = parallel_map::read.place.extract(access) != 0;
    const std::uint32_t strobe = (reading ? gpio_map::read : gpio_map::write).mask();
    const std::uint32_t address = parallel_map::address.place.extract(access) << gpio_map::address.lsb;
    const std::uint32_t data = parallel_map::data.place.extract(access) << gpio_map::bus.lsb;
    const line_state selected{(strobe_lines & ~gpio_map::select.mask()) | address | data,
                              reading ? control_lines : parallel_lines};

    pads_.control(parallel_lines, selected);
    wait_clocks(parallel_map::setup.place.extract(timing_));
    pads_.control(parallel_lines, {selected.levels & ~strobe, selected.driven});
    wait_clocks(parallel_map::strobe.place.extract(timing_));
    if (reading) result_ = gpio_map::bus.extract(pads_.read_pins());
    pads_.control(parallel_lines, selected);
    wait_clocks(parallel_map::hold.place.extract(timing_));
    pads_.control(parallel_lines, {strobe_lines | address, control_lines});
}

} // namespace afesim::detail
