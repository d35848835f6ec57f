#include "platforms/imager/detail/plan/plan.hpp"

#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/imager/detail/rules/firmware_rules.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/letter_case.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::board {
namespace {

const chip_type& read_chip_type(io::settings& config) {
    std::string name;
    config.read_text("chip", name, "The analog front end");
    const chip_type* type = find_chip(name);
    if (type == nullptr)
        config.reject("chip", fmt::format("must be one of {}{}", fmt::join(chip_names(), ", "),
                                          io::did_you_mean(name, chip_names())));
    return *type;
}

} // namespace

std::optional<raw_write> parse_write(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) return std::nullopt;
    const auto address = io::parse_integer(text.substr(0, equals));
    const auto value = io::parse_integer(text.substr(equals + 1));
    const auto fits = [](std::int64_t number) { return number >= 0 && number <= UINT32_MAX; };
    if (!address || !value || !fits(*address) || !fits(*value)) return std::nullopt;
    return raw_write{static_cast<unsigned>(*address), static_cast<std::uint32_t>(*value)};
}

std::optional<raw_write> parse_write(std::string_view text, const detail::register_map& map) {
    const auto write = parse_write(text);
    if (!write || map.find(write->address) == nullptr || write->value >> map.data_bits != 0) return std::nullopt;
    return write;
}

imager_kind read_kind(io::settings& config) {
    if (!config.has("kind")) {
        throw io::input_error("the platform file has no `kind`; the easy way to begin one is with a preset, as in "
                              "extends = \"camera-cxd3301r\"");
    }
    imager_kind kind = imager_kind::camera;
    config.read("", {detail::one_of("kind", kind, {"camera", "scanner"}, "What is built")});
    return kind;
}

plan::plan(io::settings& config, imager_kind own_kind, detail::table<detail::check> own_rules)
    : kind(read_kind(config)), rules(own_rules), specimen(read_die(config)) {
    if (kind != own_kind)
        config.reject("kind", kind == imager_kind::camera ? "this design is for an afesim::camera, not a scanner"
                                                          : "this design is for an afesim::scanner, not a camera");
    const chip_type& type = read_chip_type(config);
    config.read("", {detail::flag("init_polarities", init_polarities,
                                  "Without firmware, the driver is told the pulses' polarities too")});
    std::vector<std::string> writes;
    config.read_texts("init", writes, "Register writes, as \"N=VALUE\", that follow the driver's power-on sequence");
    for (const std::string& text : writes) {
        const detail::register_map& map = type.description->registers;
        const auto write = parse_write(text, map);
        if (!write)
            config.reject("init",
                          fmt::format("{} is not N=VALUE, with a register of the {} and a value of up to {} bits", text,
                                      type.description->name, map.data_bits));
        init_writes.push_back(*write);
    }
    afe = type.configure(config, specimen, {rules, firmware_rules::of_processors, firmware_rules::of_stm32});
    firmware = read_firmware(config);
}

void plan::read_pulses(io::settings& config, detail::table<detail::pin> sensor_pins, const landmarks& pixels,
                       const landmarks& lines) {
    std::vector<std::string> names{"hd", "vd", "latch"};
    for (const detail::pin& each : sensor_pins)
        if (each.kind == detail::pin_kind::logic_in) names.push_back(io::lower_case(each.name));
    const auto controls = control_pins(*afe.description);
    for (const detail::pin& each : afe.description->pins) {
        // The pins that steer a colour multiplexer are open to both a driver and the timing generator.
        const bool steers = each.steers_colours();
        const bool drivers_own = std::find(controls.begin(), controls.end(), &each) != controls.end() && !steers;
        if (each.kind == detail::pin_kind::logic_in && !drivers_own) names.push_back(io::lower_case(each.name));
    }
    timing.seed = specimen.seed;
    timing.wait_for_start = true;
    timing = read_timing(config, timing, names, pixels, lines);
    if (specimen.ideal) timing.jitter = 0;
}

void plan::read_latch(io::settings& config, latch_parameters& latch) const {
    latch.clock_pulse = io::lower_case(afe.description->clock.name);
    config.read_text("sink.clock", latch.clock_pulse, "The pulse that latches the data bus");
    config.read("sink", {detail::one_of("edge", latch.edge, {"rising", "falling", "both"}, "Its edge that does so"),
                         {"latency", &latch.latency, detail::unit::none, 0, 1000,
                          "Latches from the start of a line to the one that takes its first word"}});
    const auto has_pulse = [this](std::string_view name) { return line_edges(timing).find(name) != nullptr; };
    if (!has_pulse(latch.clock_pulse)) config.reject("sink.clock", "must name a pulse of [timing]");
    for (const char* sync : {"hd", "vd"})
        if (!has_pulse(sync)) throw io::input_error(fmt::format("the sink needs a pulse [timing.{}]", sync));
}

} // namespace afesim::board
