#include "platforms/imager/detail/board/middle_cut.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/processes.hpp>

namespace afesim::board {

middle_cut::middle_cut(const sc_core::sc_module_name& name, const imager_board& board)
    : sc_module(name), board_(board) {
    AFESIM_HAS_PROCESS(middle_cut);
    SC_METHOD(plan_cut);
    sensitive << board.timing().line_started();
    dont_initialize();
    SC_METHOD(cut);
    sensitive << due_;
    dont_initialize();
}

void middle_cut::plan_cut() {
    if (board_.wires().mode() != accuracy::line) return;
    const picoseconds now = detail::time_now();
    // Just after a pixel begins, so that it does not matter who runs first in that instant.
    if (const auto middle = board_.schedule().middle_in_line(now)) due_.notify(detail::kernel_time(*middle + 1 - now));
}

void middle_cut::cut() { detail::chip_wiring::of(board_.afe()).logic_now(); }

} // namespace afesim::board
