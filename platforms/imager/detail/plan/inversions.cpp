#include "platforms/imager/detail/plan/inversions.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::board {
namespace {

/// Whether all of the design's pulses on these pins are the other way up than the chip takes them. Empty if it has
/// none.
std::optional<bool> are_inverted(const plan& planned, const detail::chip_logic& chip, detail::pin_mask pins) {
    std::optional<bool> inverted;
    for (const pulse& each : planned.timing.pulses) {
        const detail::pin* input = chip.description().find_pin(each.name);
        if (input == nullptr || (input->mask() & pins) == 0) continue;
        inverted = inverted.value_or(true) && each.active_high != chip.is_active_high(*input);
    }
    return inverted;
}

} // namespace

unsigned inversions_of(const plan& planned) {
    const detail::chip_description& description = *planned.afe.description;
    if (planned.driver().prepare_inversions == nullptr) return 0;
    const auto mask_of = [&](std::string_view name) {
        const detail::pin* input = description.find_pin(name);
        return input == nullptr ? 0 : input->mask();
    };
    // A chip's parameters may give it other polarities than its datasheet's, so one is asked.
    const auto chip = planned.afe.make_logic();
    chip->add_connected(~detail::pin_mask{0});
    chip->set_pins(0, detail::rest_levels(description.pins));

    const auto sampling = are_inverted(planned, *chip, description.sampling_pulses);
    const auto clamp = are_inverted(planned, *chip, mask_of("OBP"));
    const auto blanking = are_inverted(planned, *chip, mask_of("PBLK") | mask_of("BLK"));
    // A pulse that is not there goes with the other, since a chip may have one bit for both.
    unsigned inversions = 0;
    if (sampling.value_or(false)) inversions |= AFE_INVERT_SAMPLING;
    if (clamp.value_or(blanking.value_or(false))) inversions |= AFE_INVERT_CLAMP;
    if (blanking.value_or(clamp.value_or(false))) inversions |= AFE_INVERT_BLANKING;
    return inversions;
}

} // namespace afesim::board
