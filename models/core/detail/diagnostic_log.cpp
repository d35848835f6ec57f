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
    if (enabled)
        disabled_.erase(std::string(rule));
    else
        disabled_.emplace(rule);
}

} // namespace afesim::detail
