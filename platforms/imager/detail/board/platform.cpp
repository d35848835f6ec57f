#include "platforms/imager/detail/board/platform.hpp"

#include "platforms/imager/detail/board/glue.hpp"
#include "platforms/imager/detail/board/sanitizer_stack.hpp"
#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/report/report.hpp"
#include "platforms/mcu/generic/microcontroller.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/module_pins.hpp>

#include <algorithm>
#include <utility>

namespace afesim::board {
namespace {

using detail::pin;
using detail::pin_kind;

board::net_access host_access(net& wire) {
    if (wire.logic) return board::access_to(wire.host_side != nullptr ? *wire.host_side : *wire.logic);
    detail::bus_wires* bus = wire.bus.get();
    return {[bus](detail::line_state state) { bus->write((state.levels & state.driven) | ~state.driven << 16); },
            [bus] { return bus->read() & ~(bus->read() >> 16) & 0xffff; }};
}

std::vector<const pin*> pins_of_kind(detail::table<pin> pins, pin_kind kind) {
    std::vector<const pin*> found;
    for (const pin& each : pins)
        if (each.kind == kind) found.push_back(&each);
    return found;
}

} // namespace

platform::platform(const sc_core::sc_module_name& name, const board::plan& design, const run_options& options)
    : sc_module(name), plan_(design), options_(options), timing_("timing", design.timing),
      afe_(design.afe.make_module("afe")) {
    options_.host.parameters = design.firmware;
    SC_THREAD(audit_pictures);
}

platform::~platform() = default;

const pin& platform::data_pin() const {
    const auto pins = plan_.afe.description->pins;
    return *std::find_if(pins.begin(), pins.end(), [](const pin& each) {
        return each.kind == pin_kind::bus_out || each.kind == pin_kind::bus_inout;
    });
}

/// The net that the generator drives with this pulse; null if it has no such pulse.
net* platform::pulse_net(std::string_view name) {
    for (const pulse& each : plan_.timing.pulses) {
        if (!detail::same_name(each.name, name)) continue;
        const bool is_new = nets_.find(name) == nullptr;
        net& wire = nets_.net_for(
            detail::logic_input(name, 0, each.active_high ? detail::rests::low : detail::rests::high, ""));
        if (!is_new) return &wire;
        const auto hosts = board::host_pins(*plan_.afe.description);
        const auto shared = std::find(hosts.begin(), hosts.end(), plan_.afe.description->find_pin(name));
        if (shared == hosts.end())
            wire.bind(timing_.pin(each.name));
        else
            glue_.push_back(std::make_unique<pin_gate>((each.name + "_gate").c_str(), timing_.pin(each.name), wire,
                                                       (*shared)->rest));
        return &wire;
    }
    return nullptr;
}

void platform::connect_pulses(const sc_core::sc_object& module, detail::table<pin> pins) {
    for (const pin* each : pins_of_kind(pins, pin_kind::logic_in))
        if (pulse_net(each->name) != nullptr) nets_.connect(module, *each);
}

void platform::connect_chain(image_sensor& sensor, detail::table<pin> sensor_pins, bus_receiver& sink,
                             const latch_parameters& latch, spare_inputs spare) {
    sink_ = &sink;
    if (options_.mode == accuracy::line) {
        timing_.line_out.bind(sensor.line_in);
        if (spare == spare_inputs::open)
            sensor.line_out.bind(afe_->line_in);
        else
            glue_.push_back(std::make_unique<video_tie>("video_tie", sensor.line_out, afe_->line_in));
        afe_->line_out.bind(sink.line_in);
        return;
    }
    const auto chip_pins = plan_.afe.description->pins;
    const auto outputs = pins_of_kind(sensor_pins, pin_kind::analog_out);
    const auto inputs = pins_of_kind(chip_pins, pin_kind::analog_in);
    for (std::size_t i = 0; i < std::min(outputs.size(), inputs.size()); ++i)
        nets_.connect(*afe_, *inputs[i]).bind(*detail::find_port<sc_core::sc_object>(sensor, outputs[i]->name));
    for (std::size_t i = outputs.size(); i < inputs.size() && spare == spare_inputs::tied_to_first; ++i) {
        nets_.net_for(*inputs[0]).tied_pins.push_back(inputs[i]->name);
        nets_.connect(*afe_, *inputs[i]);
    }

    connect_pulses(*afe_, chip_pins);
    connect_pulses(sensor, sensor_pins);
    pulse_net("HD")->bind(sink.hd);
    pulse_net("VD")->bind(sink.vd);
    pulse_net(latch.clock_pulse)->bind(sink.clk);
    nets_.connect(*afe_, data_pin()).bind(*detail::find_port<sc_core::sc_object>(sink, "d"));
    if (!options_.traced) return;
    for (const pin& each : chip_pins)
        if (each.kind == pin_kind::logic_out || each.kind == pin_kind::analog_out) nets_.connect(*afe_, each);
}

void platform::connect_host(const afe_setup& setup, const std::function<int(afe_device&)>& calibrate) {
    for (const pin* each : board::host_pins(*plan_.afe.description))
        if (nets_.find(each->name) == nullptr) nets_.connect(*afe_, *each);
    const auto built_in = [this, calibrate](afe_device& device) {
        for (const board::raw_write& word : plan_.init_writes) afe_write(&device, word.address, word.value);
        return calibrate ? calibrate(device) : 0;
    };
    const auto find_net = [this](const pin& wanted) {
        board::net_access access = host_access(nets_.net_for(wanted));
        access.drive = [this, drive = access.drive](detail::line_state state) {
            if (before_host_drives) before_host_drives();
            drive(state);
        };
        return access;
    };
    controller_ = std::make_unique<mcu::microcontroller>("mcu", *plan_.afe.description, setup, find_net,
                                                         static_cast<board::imager&>(*this), options_.host, built_in);
}

void platform::store_frames(io::output_folder& out, bool all_frames) {
    out_ = &out;
    all_frames_ = all_frames;
    for (const char* pattern : {"raw-NNNN.tif", "raw-NNNN.dng", "image-NNNN.png"}) out.remove_stale(pattern);
}

void platform::start() {
    start_time_ = detail::time_now();
    timing_.start_frames();
}

void platform::defer(std::function<void()> work) {
    deferred_.push_back(std::move(work));
    sc_core::sc_pause();
}

void platform::stop() {
    stopped_ = true;
    sc_core::sc_pause();
}

picoseconds platform::line_period() const {
    return timing_.pixel_period() * static_cast<picoseconds>(plan_.timing.line_pixels);
}

void platform::run(const std::function<void(double)>& on_progress) {
    // A slice is a few tens of milliseconds of work, so that progress shows and Ctrl-C is answered.
    const picoseconds slice = timing_.pixel_period() * (options_.mode == accuracy::line ? 1'000'000 : 20'000);
    while (!stopped_) {
        sc_core::sc_start(detail::kernel_time(slice));
        tell_sanitizer_of_main_stack();
        for (const auto& work : std::exchange(deferred_, {})) work();
        if (on_progress) on_progress(std::min(1.0, to_seconds(detail::time_now()) / to_seconds(expected_duration())));
    }
}

std::optional<double> platform::black_target_lsb() const {
    return detail::chip_wiring::of(*afe_).logic().black_target_lsb();
}

const std::string& platform::failure() const { return controller_->failure(); }

void platform::describe_chip(io::report& findings) const {
    findings.chip = plan_.afe.description;
    findings.seed = plan_.specimen.seed;
    findings.violations = violations();
    findings.further_rules = plan_.rules;
    findings.rules_off = plan_.afe.rules_off;
    findings.margins = afe_->margins();
    findings.power = afe_->power();
    findings.failure = failure();
    for (const register_write& write : afe_->writes()) {
        findings.writes.push_back({write});
        if (write.effective_time == never) continue;
        const raster_position place = timing_.position_at(write.effective_time);
        if (place.frame < 0) continue; // Before the first frame there is no picture to place it in.
        findings.writes.back().took_effect = {place.frame, static_cast<std::int64_t>(place.line),
                                              static_cast<std::int64_t>(place.pixel)};
    }
}

void platform::describe(io::report& findings) {
    describe_chip(findings);
    findings.figures.push_back({"frame_rate_hz", "Frame rate", frame_rate_hz(), "Hz"});
    describe_frames(findings);
}

} // namespace afesim::board
