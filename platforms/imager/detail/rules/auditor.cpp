#include "platforms/imager/detail/rules/auditor.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/rules/pulse_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {

auditor::auditor(const sc_core::sc_module_name& name, const imager_board& board) : sc_module(name), board_(board) {
    log_.on_first = [this](const violation& broken) { announce(broken); };
    SC_METHOD(plan_look);
    sensitive << board.timing().line_started();
    dont_initialize();
    SC_METHOD(audit_pulses);
    sensitive << look_due_;
    dont_initialize();
}

/// There is one look in the middle of each picture, as a driver may change the chip between them.
void auditor::plan_look() {
    if (board_.wires().has_foreign_pulses()) return;
    const picoseconds now = detail::time_now();
    const auto middle = board_.schedule().middle_in_line(now);
    if (!middle) return;
    // Just after a pixel begins, so that it does not matter who runs first in that instant.
    look_ = *middle + 1;
    look_due_.notify(detail::kernel_time(look_ - now));
}

void auditor::audit_pulses() {
    const readout layout = board_.plan().layout();
    pulse_audit audit(layout, board_.plan().timing, detail::chip_wiring::of(board_.afe()).logic_now(), look_, log_);
    audit.run();
    black_clamp_summary_ = audit.black_clamp_summary();
    for (const timing_margin& each : audit.margins()) {
        timing_margin& least = window_margins_.try_emplace(each.key, each).first->second;
        if (each.margin < least.margin) least = each;
    }
}

std::vector<timing_margin> auditor::margins() const {
    std::vector<timing_margin> all = board_.afe().margins();
    for (const auto& [key, least] : window_margins_)
        if (!is_off(least.rule)) all.push_back(least);
    return all;
}

std::vector<violation> auditor::writes_in_picture(std::size_t first) const {
    if (board_.wires().has_foreign_syncs()) return {};
    detail::diagnostic_log found;
    const std::vector<register_write>& writes = board_.afe().writes();
    for (std::size_t i = first; i < writes.size(); ++i) {
        const register_write& write = writes[i];
        if (write.effective_time == never || !board_.schedule().is_active(write.effective_time)) continue;
        found.report(rules::write_in_picture, write.effective_time, [&] {
            const raster_position place = board_.schedule().position_at(write.effective_time).value();
            return fmt::format("The write of {:#x} to {} took effect among the active pixels, at line {}, pixel {} of "
                               "frame {}; write during blanking",
                               write.value, board_.plan().afe.description->registers.find(write.address)->name,
                               place.line, place.pixel, place.frame);
        });
    }
    return found.violations();
}

bool auditor::is_off(const std::string& rule) const {
    const std::vector<std::string>& off = board_.plan().afe.rules_off;
    return std::find(off.begin(), off.end(), rule) != off.end();
}

void auditor::announce(const violation& broken) {
    if (!is_off(broken.rule) && announced_.insert(broken.rule).second) detail::announce(board_, broken);
}

void auditor::judge_frame() {
    for (const violation& each : writes_in_picture(writes_judged_)) announce(each);
    writes_judged_ = board_.afe().writes().size();
    for (const violation& each : board_.faults_of_last_frame()) announce(each);
}

std::vector<violation> auditor::violations() const {
    std::vector<violation> all = board_.afe().violations();
    const auto add = [&](const std::vector<violation>& more) {
        for (const violation& each : more) {
            const auto same_rule = [&](const violation& known) { return known.rule == each.rule; };
            // Where a datasheet has the rule too, the chip has already spoken.
            if (!is_off(each.rule) && std::none_of(all.begin(), all.end(), same_rule)) all.push_back(each);
        }
    };
    add(log_.violations());
    add(board_.sink().violations());
    add(writes_in_picture(0));
    add(board_.faults_of_last_frame());
    return all;
}

} // namespace afesim::board
