#include <afesim/core/detail/diagnostic_log.hpp>

namespace afesim::detail {

violation* diagnostic_log::find(std::string_view rule, std::string_view qualifier, severity level) {
    for (std::size_t i = 0; i < violations_.size(); ++i) {
        if (violations_[i].level == level && violations_[i].rule == rule && qualifiers_[i] == qualifier)
            return is_enabled(rule) ? &violations_[i] : &ignored_;
    }
    return nullptr;
}

void diagnostic_log::add(violation first, std::string_view qualifier) {
    violations_.push_back(std::move(first));
    qualifiers_.push_back(qualifier);
    if (on_first) on_first(violations_.back());
}

void diagnostic_log::set_enabled(std::string_view rule, bool enabled) {
    if (enabled) {
        disabled_.erase(std::string(rule));
        return;
    }
    disabled_.emplace(rule);
    // A chip judges its supplies as it is made, before anyone can switch a rule off. Nobody has heard of that yet.
    for (auto i = static_cast<std::ptrdiff_t>(violations_.size()); !on_first && i-- > 0;) {
        const auto early = violations_.begin() + i;
        if (early->rule != rule || early->first_time != 0) continue;
        violations_.erase(early);
        qualifiers_.erase(qualifiers_.begin() + i);
    }
}

} // namespace afesim::detail
