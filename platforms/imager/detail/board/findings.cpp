#include "platforms/imager/detail/board/findings.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/io/report/report.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>

namespace afesim::board {

void describe_chip(const imager_board& board, io::report& findings) {
    const plan& planned = board.plan();
    findings.chip = planned.afe.description;
    findings.seed = planned.specimen.seed;
    findings.violations = board.audit().violations();
    findings.breaches = detail::chip_wiring::of(board.afe()).logic_now().checker().worst_breaches();
    findings.further_rules = planned.rules;
    findings.rules_off = planned.afe.rules_off;
    findings.margins = board.audit().margins();
    findings.power = board.afe().power();
    for (const register_write& write : board.afe().writes()) {
        findings.writes.push_back({write});
        if (write.effective_time == never || board.wires().has_foreign_syncs()) continue;
        if (const auto place = board.schedule().position_at(write.effective_time))
            findings.writes.back().took_effect = {place->frame, static_cast<std::int64_t>(place->line),
                                                  static_cast<std::int64_t>(place->pixel)};
    }
}

void describe_run(const imager_board& board, io::report& findings) {
    describe_chip(board, findings);
    findings.subject = board.plan().source.name;
    findings.config_text = board.plan().source.config.resolved_text();
    findings.video = board.probes().video_plot();
    findings.figures.push_back({"frame_rate_hz", "Frame rate", 1 / to_seconds(board.schedule().period()), "Hz"});
    board.describe_frames(findings);
    if (!board.start_time()) findings.notes.emplace_back("The frames had not been started.");
}

} // namespace afesim::board
