#include <afesim/afe/detail/start_up.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <set>

namespace afesim::detail {

void start_up::finish(picoseconds now) {
    if (has_begun_) take_step(now, {});
}

void start_up::begin_again() {
    if (fields_set_ != 0 && !has_kept_pixels) log_.confirm();
    fields_set_ = 0;
}

void start_up::follow(picoseconds now, const register_write& write, pin_mask reinterpreted) {
    for (std::size_t index = 0; index < chip_.set_up.size(); ++index) {
        const field& part = chip_.set_up[index];
        if (part.address != write.address || ((write.value ^ write.previous) & part.place.mask()) == 0) continue;
        const bool is_first_change = ((fields_set_ >> index) & 1U) == 0;
        fields_set_ |= 1U << index;
        if (is_first_change || has_kept_pixels) take_step(now, std::string(part.name) + " was written", reinterpreted);
    }
}

void start_up::take_step(picoseconds now, const std::string& step, pin_mask reinterpreted) {
    if (has_kept_pixels && has_kept_pixels(now)) return;
    has_begun_ = true;
    const std::vector<violation> excused = checker_.excuse(reinterpreted);
    if (excused.empty() || has_kept_pixels) return;

    picoseconds first = never;
    std::string rules;
    std::set<std::string_view> named;
    for (const violation& each : excused) {
        first = std::min(first, each.first_time);
        if (named.insert(each.rule).second) rules += (rules.empty() ? "" : ", ") + each.rule;
    }
    log_.report(before_set_up, first, [&] {
        return "Pixels came for " + time_text(now - first) + " before " + step + ", and broke " + rules +
               ". That is no error, as long as they are thrown away";
    });
}

} // namespace afesim::detail
