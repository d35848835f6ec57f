#pragma once

#include <afesim/afe/hd49343/detail/description.hpp>
#include <afesim/afe/hd49343/detail/line_counter.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>

namespace afesim::detail::hd49343 {

/// Item 1 of the check list. A pulse of the wrong polarity breaks no limit, so it is known by its shape.
class polarity_watch {
public:
    /// At the first clock of each OBP.
    void begin_line(picoseconds now, const line_counter& place, const register_file& acting, diagnostic_log& log) {
        if (place.line_length() >= line_counter::long_past) return;
        const bool mostly_active = 2 * place.obp_width() > place.line_length() && !acting.is_set(wide_obp);
        if (persists(long_obps_, mostly_active)) {
            log.report(obp_polarity, now,
                       [] { return "OBP is active for most of each line; its polarity may not match OBP_inv"; });
        }
        // In vertical blanking PBLK hides OBP too, but has no edges.
        const bool hidden = place.blanked() && place.since_pblk() <= place.line_length() && !acting.is_set(pblk_act);
        if (persists(hidden_obps_, hidden && !mostly_active)) {
            log.report(pblk_polarity, now, [] {
                return "OBP comes during PBLK in every line, so the black loop never acts; PBLK's polarity may not "
                       "match PBLK_inv, or pblk_act is needed";
            });
        }
    }

private:
    static bool persists(std::uint64_t& lines, bool seen) {
        lines = seen ? lines + 1 : 0;
        return lines >= 3;
    }

    std::uint64_t long_obps_ = 0;
    std::uint64_t hidden_obps_ = 0;
};

} // namespace afesim::detail::hd49343
