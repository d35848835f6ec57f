#include "platforms/imager/detail/rules/auditor.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/rules/picture_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {

auditor::auditor(const imager_board& board) : board_(board), port_(*board.plan().afe.description, log_) {
    log_.on_first = [this](const violation& broken) { announce(broken); };
}

auditor::~auditor() = default;

void auditor::connect(image_sensor& sensor, bus_receiver& sink, detail::gpio& pads) {
    picture_ = std::make_unique<picture_audit>(board_, sensor, sink, log_);
    detail::chip_wiring::of(board_.afe()).logic().log().hold_back();
    const detail::chip_description& chip = *board_.plan().afe.description;
    std::uint32_t foreign = 0;
    for (const detail::pin* each : control_pins(chip))
        if (picture_->advice().is_foreign(each->name)) foreign |= lines_to(*each, chip);
    pads.on_change = [this, foreign](const detail::gpio::sources& now) {
        port_.follow(detail::time_now(), now, foreign);
    };
}

/// Only a board that has started has waited for its driver's first word long enough.
std::vector<violation> auditor::lost_words() const {
    const std::optional<violation> lost = port_.nothing_arrived();
    if (!lost || !board_.start_time() || !board_.afe().writes().empty()) return {};
    return {*lost};
}

/// A chip sees only that a pulse is too long, or overlaps another. An inverted one that breaks no rule may be meant.
std::vector<violation> auditor::inverted_samples() const {
    const detail::chip_logic& chip = detail::chip_wiring::of(board_.afe()).logic();
    if (!picture_ || !board_.start_time() || (chip.log().violations().empty() && log_.violations().empty())) return {};
    detail::diagnostic_log found;
    const pulse_advice& advice = picture_->advice();
    for (const detail::pin& each : chip.description().pins) {
        if (each.kind != detail::pin_kind::logic_in || (each.mask() & chip.description().sampling_pulses) == 0)
            continue;
        if (!advice.is_inverted(each.name, chip.is_active_high(each)) || !advice.design().is_short(each.name)) continue;
        found.report(rules::sampling_inverted, *board_.start_time(), [&] {
            return "The chip samples with the gaps between the pulses" +
                   advice.hint(each.name, chip.is_active_high(each)) + advice.inversion_hint(AFE_INVERT_SAMPLING);
        });
    }
    return found.violations();
}

std::vector<timing_margin> auditor::margins() const {
    std::vector<timing_margin> all = board_.afe().margins();
    if (!picture_) return all;
    for (const timing_margin& each : picture_->margins())
        if (!is_off(each.rule)) all.push_back(each);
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

void auditor::end_start_up() const { detail::chip_wiring::of(board_.afe()).logic().log().announce_held(); }

void auditor::judge_frame() {
    for (const violation& each : writes_in_picture(writes_judged_)) announce(each);
    writes_judged_ = board_.afe().writes().size();
    for (const violation& each : lost_words()) announce(each);
    for (const violation& each : inverted_samples()) announce(each);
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
    add(lost_words());
    add(inverted_samples());
    add(writes_in_picture(0));
    add(board_.faults_of_last_frame());
    return all;
}

} // namespace afesim::board
