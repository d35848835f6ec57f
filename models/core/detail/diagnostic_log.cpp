#include <afesim/core/detail/diagnostic_log.hpp>

#include <utility>

namespace afesim::detail {

violation* diagnostic_log::find(std::string_view rule, std::string_view qualifier, severity level) {
    for (std::size_t i = 0; i < violations_.size(); ++i) {
        if (violations_[i].level == level && violations_[i].rule == rule && entries_[i].qualifier == qualifier)
            return is_enabled(rule) ? &violations_[i] : &ignored_;
    }
    return nullptr;
}

void diagnostic_log::add(violation first, std::string_view qualifier, standing stands) {
    violations_.push_back(std::move(first));
    entries_.push_back({qualifier, stands});
    const bool is_due = stands == standing::for_good || (stands == standing::until_set_up && !is_holding_);
    if (on_first && is_due) on_first(violations_.back());
}

void diagnostic_log::announce_held() {
    if (!std::exchange(is_holding_, false) || !on_first) return;
    for (std::size_t i = 0; i < violations_.size(); ++i)
        if (entries_[i].stands != standing::for_good) on_first(violations_[i]);
}

void diagnostic_log::erase(std::size_t index) {
    violations_.erase(violations_.begin() + static_cast<std::ptrdiff_t>(index));
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(index));
}

void diagnostic_log::withdraw(std::string_view rule) {
    for (std::size_t i = violations_.size(); i-- > 0;)
        if (violations_[i].rule == rule) erase(i);
}

std::vector<violation> diagnostic_log::excuse(const std::function<bool(const violation&, std::string_view)>& is_cured) {
    std::vector<violation> excused;
    for (std::size_t i = violations_.size(); i-- > 0;) {
        const std::uint64_t confirmed = entries_[i].confirmed;
        if (entries_[i].stands != standing::until_set_up || violations_[i].count == confirmed) continue;
        if (!is_cured(violations_[i], entries_[i].qualifier)) continue;
        excused.insert(excused.begin(), violations_[i]);
        excused.front().count -= confirmed;
        violations_[i].count = confirmed;
        if (confirmed == 0) erase(i);
    }
    return excused;
}

void diagnostic_log::confirm() {
    for (std::size_t i = 0; i < violations_.size(); ++i) entries_[i].confirmed = violations_[i].count;
}

void diagnostic_log::set_enabled(std::string_view rule, bool enabled) {
    if (enabled) {
        disabled_.erase(std::string(rule));
        return;
    }
    disabled_.emplace(rule);
    // A chip judges its supplies as it is made, before anyone can switch a rule off. Nobody has heard of that yet.
    for (std::size_t i = violations_.size(); !on_first && i-- > 0;)
        if (violations_[i].rule == rule && violations_[i].first_time == 0) erase(i);
}

} // namespace afesim::detail
