#include "platforms/io/report/margins.hpp"

#include <afesim/core/detail/timing_checker.hpp>

#include <algorithm>
#include <tuple>

namespace afesim::io {

rated_margin rate(const timing_margin& margin, const afesim::detail::chip_description* chip) {
    namespace model = afesim::detail;
    rated_margin rated{margin};
    if (rated.key.empty()) rated.key = rated.rule;
    if (chip == nullptr) return rated;

    const auto rule = std::find_if(chip->rules.begin(), chip->rules.end(), [&](const model::timing_rule& each) {
        return model::qualified_name(each) == rated.key;
    });
    if (rule == chip->rules.end()) {
        if (!margin.measured) return rated;
        rated.kind = margin_kind::window;
        rated.pins = "video";
        return rated;
    }
    const model::pin_mask pins = rule->from.rising | rule->from.falling | rule->to.rising | rule->to.falling;
    rated.kind = (pins & chip->sampling_pulses) != 0 ? margin_kind::sampling
                 : (pins & chip->clock.mask()) != 0  ? margin_kind::clock
                                                     : margin_kind::other;
    for (const model::pin& each : chip->pins) {
        if (!each.is_logic_input()) continue;
        for (unsigned line = 0; line < each.width; ++line) {
            const bool is_whole = (pins & each.mask()) == each.mask();
            if ((pins >> (each.index + line) & 1) == 0 || (is_whole && line != 0)) continue;
            rated.pins.append(rated.pins.empty() ? "" : ", ")
                .append(each.name)
                .append(is_whole ? "" : std::to_string(line));
        }
    }
    return rated;
}

std::vector<rated_margin> leading_first(const std::vector<timing_margin>& margins,
                                        const afesim::detail::chip_description* chip) {
    std::vector<rated_margin> rated(margins.size());
    std::transform(margins.begin(), margins.end(), rated.begin(), [&](const auto& each) { return rate(each, chip); });
    const auto place = [](const rated_margin& each) {
        const bool is_error = each.margin < 0 && each.level == severity::error;
        const bool is_broken = each.margin < 0;
        return std::tuple{!each.measured, !is_error, !is_broken, is_broken ? margin_kind::sampling : each.kind,
                          each.margin};
    };
    std::stable_sort(rated.begin(), rated.end(), [&](const auto& a, const auto& b) { return place(a) < place(b); });
    return rated;
}

std::optional<rated_margin> least_margin(const std::vector<rated_margin>& margins) {
    for (const rated_margin& each : margins)
        if (each.measured && each.level == severity::error) return each;
    return std::nullopt;
}

std::optional<rated_margin> least_window_margin(const std::vector<rated_margin>& margins) {
    for (const rated_margin& each : margins)
        if (each.measured && each.kind == margin_kind::window) return each;
    return std::nullopt;
}

} // namespace afesim::io
