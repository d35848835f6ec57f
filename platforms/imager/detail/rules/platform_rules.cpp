#include "platforms/imager/detail/board/platform.hpp"
#include "platforms/imager/detail/rules/pulse_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {

/// Looks once in the middle of each picture, as firmware may change the chip between them.
void platform::audit_pictures() {
    std::optional<picoseconds> middle;
    while (!(middle = middle_of_picture())) wait(timing_.line_started());
    const readout layout = plan_.layout();
    // Just after a pixel begins, so that it does not matter who runs first in that instant.
    for (picoseconds look = *middle + 1; look < never / 2;) {
        if (look > detail::time_now()) {
            wait(detail::kernel_time(look - detail::time_now()));
            pulse_audit audit(layout, plan_.timing, detail::chip_wiring::of(*afe_).logic_now(), look, log_);
            audit.run();
            black_clamp_summary_ = audit.black_clamp_summary();
        }
        look += std::llround(1 / frame_rate_hz() / to_seconds(line_period())) * line_period();
    }
}

std::vector<violation> platform::writes_in_picture() const {
    detail::diagnostic_log found;
    for (const register_write& write : afe_->writes()) {
        const auto place = write.effective_time == never ? std::nullopt : place_in_picture(write.effective_time);
        if (!place) continue;
        found.report(rules::write_in_picture, write.effective_time, [&] {
            return fmt::format("The write of {:#x} to {} took effect among the active pixels, at line {}, pixel {} of "
                               "frame {}; write during blanking",
                               write.value, plan_.afe.description->registers.find(write.address)->name, place->line,
                               place->pixel, place->frame);
        });
    }
    return found.violations();
}

std::vector<violation> platform::violations() const {
    std::vector<violation> all = afe_->violations();
    const std::vector<std::string>& off = plan_.afe.rules_off;
    const auto add = [&](const std::vector<violation>& more) {
        for (const violation& each : more) {
            const auto same_rule = [&](const violation& known) { return known.rule == each.rule; };
            // Where a datasheet has the rule too, the chip has already spoken.
            if (std::find(off.begin(), off.end(), each.rule) == off.end() &&
                std::none_of(all.begin(), all.end(), same_rule))
                all.push_back(each);
        }
    };
    add(log_.violations());
    add(sink_->violations());
    add(writes_in_picture());
    add(further_violations());
    return all;
}

} // namespace afesim::board
