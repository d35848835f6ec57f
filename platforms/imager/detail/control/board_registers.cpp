#include "platforms/imager/detail/control/board_registers.hpp"

#include "platforms/imager/detail/control/board_map.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace afesim::board {
namespace {

detail::peripheral::reader constant(std::uint32_t value) {
    return [value] { return value; };
}

std::uint32_t letters_from(std::string_view text, std::size_t first) {
    std::uint32_t word = 0;
    for (std::size_t i = first; i < std::min(first + 4, text.size()); ++i)
        word |= std::uint32_t{static_cast<unsigned char>(text[i])} << 8 * (i - first);
    return word;
}

} // namespace

system_registers::system_registers(const sc_core::sc_module_name& name, std::string_view chip_name,
                                   const afe_setup& setup, bool is_scanner, const firmware_parameters& parameters,
                                   std::function<void(int)> on_exit)
    : peripheral(name) {
    implement(system_map::version, constant(board_version));
    implement(system_map::clock_hz, constant(static_cast<std::uint32_t>(std::ceil(parameters.clock_hz))));
    implement(system_map::adc_clock_hz, constant(setup.adc_clock_hz));
    implement(system_map::sensor, [this, setup, is_scanner] {
        return (setup.sensor == AFE_SENSOR_CIS ? system_map::cis.place.mask() : 0) |
               (is_scanner ? system_map::scanner.place.mask() : 0) |
               static_cast<std::uint32_t>(setup.colours) << system_map::colours.place.lsb |
               inversions << system_map::inverted.place.lsb | setup.reference_mv << system_map::reference_mv.place.lsb;
    });
    for (const mmio_register& part : system_map::chip)
        implement(part, constant(letters_from(chip_name, part.offset - system_map::chip[0].offset)));
    implement(system_map::argument, constant(static_cast<std::uint32_t>(parameters.argument)));
    implement(system_map::time_us, [] {
        return static_cast<std::uint32_t>(sc_core::sc_time_stamp().value() /
                                          sc_core::sc_time(1, sc_core::SC_US).value());
    });
    implement(system_map::delay_ns, {}, [](std::uint32_t time_ns) { sc_core::wait(time_ns, sc_core::SC_NS); });
    implement(system_map::console, {}, [this](std::uint32_t letter) { console.put(static_cast<char>(letter)); });
    implement(system_map::exit, {},
              [on_exit = std::move(on_exit)](std::uint32_t code) { on_exit(static_cast<int>(code)); });
}

std::uint32_t whole_nanoseconds(picoseconds time) {
    return static_cast<std::uint32_t>(std::clamp<picoseconds>((time + 500) / 1_ns, 0, UINT32_MAX));
}

timing_registers::timing_registers(const sc_core::sc_module_name& name, controlled& target) : peripheral(name) {
    implement(timing_map::start, {}, [&target](std::uint32_t) { target.start(); });
    implement(timing_map::stop, {}, [&target](std::uint32_t) { target.stop(); });
    implement(timing_map::status, [&target] {
        return (target.in_blanking() ? timing_map::blanking.place.mask() : 0) |
               (target.is_started() ? timing_map::started.place.mask() : 0);
    });
    store(timing_map::lines, lines_);
    store(timing_map::frames, frames_);
    store(timing_map::frames_wanted, frames_wanted);
    // Without a shutter, the exposure is the line.
    for (const mmio_register& each : {timing_map::line_ns, timing_map::exposure_ns, timing_map::max_exposure_ns})
        implement(
            each, [&target] { return whole_nanoseconds(target.line_period()); }, [](std::uint32_t) {});
    store(timing_map::lamp, lamp_);
    store(timing_map::carriage, carriage_);
    implement(timing_map::calibration, constant(0));
}

void timing_registers::count_line() {
    ++lines_;
    line_ended_.notify();
}

void timing_registers::count_frame() {
    ++frames_;
    frame_ended_.notify();
}

sink_registers::sink_registers(const sc_core::sc_module_name& name, controlled& target) : peripheral(name) {
    implement(sink_map::measure, {}, [this, &target](std::uint32_t channel) {
        measured_ = target.measure(static_cast<afe_channel>(channel & 3));
    });
    store(sink_map::pixels, measured_.pixels);
    store(sink_map::mean_x16, measured_.mean_x16);
    store(sink_map::black_x16, measured_.black_x16);
    store(sink_map::min, measured_.min);
    store(sink_map::max, measured_.max);
    store(sink_map::at_zero, measured_.at_zero);
    store(sink_map::at_full_scale, measured_.at_full_scale);
    implement(sink_map::reference, constant(0), [](std::uint32_t) {});
}

} // namespace afesim::board
