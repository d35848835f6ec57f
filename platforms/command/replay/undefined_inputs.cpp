#include "platforms/command/replay/undefined_inputs.hpp"

#include <afesim/core/detail/port_watch.hpp>
#include <fmt/core.h>

namespace afesim::replay {

void undefined_inputs::diagnose(picoseconds now, pin_mask undefined, const captured_levels& levels,
                                detail::pin_change change) {
    // The chip's port knows in which bits a two-way line may float.
    if (chip_.serial != nullptr && chip_.serial->data.is_two_way()) undefined &= ~chip_.serial->data.mask();
    pin_mask fresh = undefined & ~undefined_;
    // A board need not drive an address bus before its first access.
    pin_mask idle_bus = 0;
    for (const pin& each : chip_.pins) idle_bus |= each.width > 1 ? each.mask() & levels.floating : 0;
    report(now, fresh & ~ever_defined_ & ~idle_bus, levels.floating, severity::warning, "from the start");
    fresh &= ever_defined_;
    if (const detail::serial_format* port = chip_.serial) {
        const pin_mask data = port->data.mask();
        const bool selected = !change.is_high(port->select);
        if (selected && change.rose(port->clock))
            report(now, undefined_ & data, floating_, severity::error, "when the serial clock takes it");
        report(now, fresh & data, levels.floating, severity::warning, "for a time");
        fresh &= ~data;
    }
    report(now, fresh, levels.floating, severity::error, "for a time");
    undefined_ = undefined;
    floating_ = levels.floating;
}

void undefined_inputs::finish(const captured_levels& levels) {
    report(0, undefined_ & ~ever_defined_, levels.floating, severity::error, "throughout");
}

void undefined_inputs::report(picoseconds now, pin_mask inputs, pin_mask floating, severity level,
                              std::string_view when) {
    constexpr std::string_view rule = detail::undefined_input.name;
    if (inputs == 0 || !log_.is_enabled(rule)) return;
    for (const pin_match::logic_line& line : match_.lines) {
        if ((line.input & inputs) == 0) continue;
        if (violation* known = log_.find(rule, line.name, level)) {
            ++known->count;
            continue;
        }
        const std::string message =
            fmt::format("{} is {} {}; the model keeps its last level, but a chip may read either", line.name,
                        line.input & floating ? "Z (undriven)" : "X (unknown)", when);
        log_.add({std::string(rule), level, 1, now, {}, {}, message}, line.name);
    }
}

} // namespace afesim::replay
