#include "platforms/imager/detail/rules/pulse_advice.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/plan/inversions.hpp"
#include "platforms/io/letter_case.hpp"

#include <fmt/core.h>

namespace afesim::board {

pulse_advice::pulse_advice(const imager_board& board) : board_(board), design_(board.plan().timing) {}

bool pulse_advice::is_foreign(std::string_view name) const {
    const net* wire = board_.wires().nets().find(name);
    return wire != nullptr && wire->is_foreign;
}

bool pulse_advice::is_inverted(std::string_view name, bool wanted_high) const {
    const pulse* source = design_.find(name);
    return source != nullptr && source->active_high != wanted_high && !is_foreign(name);
}

std::string pulse_advice::hint(std::string_view name, bool wanted_high) const {
    const std::string key = io::lower_case(name);
    if (design_.find(name) == nullptr) return fmt::format("; the design has no [timing.{}]", key);
    if (!is_inverted(name, wanted_high)) return {};
    return fmt::format("; {0} is made active {1}, but is taken as active {2}: set timing.{3}.active={2}", name,
                       wanted_high ? "low" : "high", wanted_high ? "high" : "low", key);
}

std::string pulse_advice::inversion_hint(unsigned pulses) const {
    const plan& planned = board_.plan();
    const unsigned inversions = inversions_of(planned);
    afe_device unused{};
    if ((inversions & pulses) == 0 || planned.driver().prepare_inversions(&unused, inversions) != AFE_OK) return {};
    return "; the chip can invert it, which board_init_afe sees to, or init_polarities = true without firmware";
}

std::vector<detail::pin> pulse_advice::steering_pins() const {
    std::vector<detail::pin> pins;
    for (const detail::pin& each : board_.plan().afe.description->pins)
        if (const pulse* source = design_.find(each.name); source != nullptr && !source->width) pins.push_back(each);
    return pins;
}

} // namespace afesim::board
