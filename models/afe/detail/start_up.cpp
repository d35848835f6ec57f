#include <afesim/afe/detail/start_up.hpp>

#include <afesim/core/detail/parameter.hpp>

namespace afesim::detail {

void start_up::finish(picoseconds now) {
    if (has_begun_ && is_known_to_keep_nothing(now)) take_step(now, {});
}

void start_up::begin_again() {
    if (fields_set_ != 0 && !first_kept_) log_.confirm();
    fields_set_ = 0;
}

void start_up::follow(picoseconds now, const register_write& write) {
    for (std::size_t index = 0; index < chip_.set_up.size(); ++index) {
        const field& part = chip_.set_up[index];
        if (part.address != write.address || ((write.value ^ write.previous) & part.place.mask()) == 0) continue;
        const bool is_first_change = ((fields_set_ >> index) & 1U) == 0;
        fields_set_ |= 1U << index;
        if (is_first_change || first_kept_) take_step(now, std::string(part.name) + " was written");
    }
}

void start_up::take_step(picoseconds now, const std::string& step) {
    if (first_kept_ && !is_known_to_keep_nothing(now)) return;
    has_begun_ = true;
    const std::vector<violation> excused = log_.excuse();
    checker_.forget_excused();
    if (excused.empty() || first_kept_) return;

    picoseconds first = never;
    std::string rules;
    for (const violation& each : excused) {
        first = std::min(first, each.first_time);
        if (rules.find(each.rule) == std::string::npos) rules += (rules.empty() ? "" : ", ") + each.rule;
    }
    log_.report(before_set_up, first, [&] {
        return "Pixels came for " + time_text(now - first) + " before " + step + ", and broke " + rules +
               ". That is no error, as long as they are thrown away";
    });
}

} // namespace afesim::detail
