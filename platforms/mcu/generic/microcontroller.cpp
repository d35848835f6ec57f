#include "platforms/mcu/generic/microcontroller.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/mcu/firmware_file.hpp"
#include "platforms/mcu/generic/memory_map.hpp"
#include "platforms/mcu/native/native_processor.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace afesim::mcu {
namespace {

/// Rounded up, so that a divider which is worked out from CLOCK_HZ never gives too fast a serial clock.
sc_core::sc_time period_of(double clock_hz) { return {std::ceil(1e12 / clock_hz), sc_core::SC_PS}; }

void check_writes(const std::vector<board::raw_write>& writes, const afe_driver& driver) {
    for (const board::raw_write& word : writes) {
        const auto refuse = [&](std::string_view part, unsigned bits) {
            throw io::input_error(fmt::format("--write {}={:#x}: the {}'s port carries {} of {} bits, up to {:#x}",
                                              word.address, word.value, driver.name, part, bits, (1U << bits) - 1));
        };
        if (word.address >> driver.address_bits) refuse("an address", driver.address_bits);
        if (word.value >> driver.data_bits) refuse("a value", driver.data_bits);
    }
}

native_program built_in_program(std::string_view chip_name, const board::options& chosen, built_in_steps steps) {
    if (chosen.gdb_port) throw io::input_error("--gdb needs a Cortex-M image to debug: add --firmware FILE.elf");
    const afe_driver* driver = afe_find_driver(std::string(chip_name).c_str());
    if (!driver) throw io::input_error(fmt::format("the {} has no built-in driver: add --firmware", chip_name));
    check_writes(chosen.writes, *driver);

    native_program program;
    program.run = [writes = chosen.writes, steps = std::move(steps)]() -> int {
        afe_device device;
        if (const afe_status status = board_init_afe(&device)) return status;
        if (const int status = steps ? steps(device) : 0) return status;
        for (const board::raw_write& word : writes) afe_write(&device, word.address, word.value);
        return 0;
    };
    return program;
}

} // namespace

microcontroller::microcontroller(const sc_core::sc_module_name& name, const detail::chip_description& chip,
                                 const afe_setup& setup, const board::net_lookup& find_net, board::imager& platform,
                                 const board::options& chosen, built_in_steps steps)
    : sc_module(name), platform_(platform), options_(chosen), clock_period_(period_of(chosen.parameters.clock_hz)),
      flash_(flash_region.size, 0xff), ram_(ram_region.size),
      system_("system", chip.name, setup, platform.is_scanner(), chosen.parameters,
              [this](int code) { on_exit(code); }) {
    processor_setup cpu;
    cpu.memories = {{flash_region.name, flash_region.base, flash_region.size, false, flash_.data()},
                    {ram_region.name, ram_region.base, ram_region.size, true, ram_.data()}};
    cpu.clock_period = clock_period_;
    if (chosen.firmware.empty()) {
        processor_ =
            std::make_unique<native_processor>("cpu", cpu, built_in_program(chip.name, chosen, std::move(steps)));
    } else {
        if (!chosen.writes.empty())
            throw io::input_error("--write follows the preset's own initialisation, which --firmware replaces: make "
                                  "the write in the firmware");
        processor_ = load_firmware("cpu", cpu, chosen);
        SC_THREAD(limit_time);
    }
    processor_->on_exit = [this](int code) { on_exit(code); };
    processor_->on_failure = [this](const std::string& cause) { fail(cause); };
    attach_peripherals();
    board::wire_up(pads_, chip, find_net);
}

void microcontroller::attach_peripherals() {
    const auto attach = [this](const region& place, detail::peripheral& target) {
        bus_.attach(place.base, place.size, target.regs);
    };
    processor_->bus.bind(bus_.in);
    attach(system_region, system_);
    attach(gpio_region, pads_);
    attach(spi_region, spi_);
    attach(parallel_region, parallel_);
    attach(timing_region, timing_);
    attach(sink_region, sink_);
}

void microcontroller::line_ended() {
    ++timing_.lines;
    processor_->pulse_irq(BOARD_IRQ_LINE);
}

void microcontroller::frame_ended() {
    ++timing_.frames;
    processor_->pulse_irq(BOARD_IRQ_FRAME);
    stop_if_done();
}

void microcontroller::limit_time() {
    const picoseconds given = options_.parameters.time_limit;
    const picoseconds limit = given != 0 ? given : 1000_ms + 2 * platform_.expected_duration();
    wait(sc_core::sc_time(static_cast<double>(limit), sc_core::SC_PS), ended_event_);
    if (ended_) return;
    const std::string position = processor_->position();
    processor_->halt(1);
    fail(fmt::format("it had not ended after {} of simulated time, the limit that firmware.time_limit sets ({})",
                     detail::time_text(limit), position));
}

void microcontroller::on_exit(int code) {
    if (ended_) return;
    processor_->halt(code);
    if (code != 0) return fail(fmt::format("it ended with exit code {}", code));
    ended_ = true;
    ended_event_.notify();
    system_.finish_console();
    timing_.start();
    stop_if_done();
}

void microcontroller::fail(const std::string& cause) {
    if (std::exchange(ended_, true)) return;
    ended_event_.notify();
    system_.finish_console();
    failure_ = fmt::format("{} failed at {}: {}",
                           options_.firmware.empty() ? "the built-in firmware" : options_.firmware.string(),
                           detail::quantity_text(sc_core::sc_time_stamp().to_seconds(), detail::unit::second), cause);
    stop_if_done();
}

void microcontroller::stop_if_done() {
    const bool done = ended_ && (!failure_.empty() || timing_.frames >= platform_.frames_wanted());
    if (done && !std::exchange(stopped_, true)) platform_.stop();
}

} // namespace afesim::mcu
