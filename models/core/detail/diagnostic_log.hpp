#pragma once

#include <afesim/core/detail/chip_description.hpp>

#include <functional>
#include <set>
#include <vector>

namespace afesim::detail {

/// Counts violations by rule, and announces the first of each.
class diagnostic_log {
public:
    /// `describe` returns the message. It is called only the first time, as most breaches come by the million.
    template <class Describe>
    void report(const check& broken, picoseconds time, const Describe& describe, std::uint64_t count = 1) {
        if (violation* known = find(broken.name, {}, broken.level))
            known->count += count;
        else if (is_enabled(broken.name))
            add({std::string(broken.name), broken.level, count, time, {}, {}, describe()}, {}, broken.stands);
    }

    violation* find(std::string_view rule, std::string_view qualifier, severity level);
    void add(violation first, std::string_view qualifier, standing stands = standing::for_good);
    void withdraw(std::string_view rule);

    /// Of what stands only until set-up, takes back what `is_cured` and was counted since confirm(). Returns that.
    std::vector<violation> excuse(const std::function<bool(const violation&, std::string_view qualifier)>& is_cured);
    void confirm();
    /// What may yet be taken back is announced only by announce_held(), if it stands then.
    void hold_back() { is_holding_ = true; }
    void announce_held();

    void set_enabled(std::string_view rule, bool enabled);
    bool is_enabled(std::string_view rule) const { return disabled_.count(rule) == 0; }

    const std::vector<violation>& violations() const { return violations_; }

    std::function<void(const violation&)> on_first;

private:
    struct entry {
        std::string_view qualifier;
        standing stands = standing::for_good;
        std::uint64_t confirmed = 0;
    };

    void erase(std::size_t index);

    std::vector<violation> violations_;
    std::vector<entry> entries_; ///< One for each violation.
    std::set<std::string, std::less<>> disabled_;
    violation ignored_; ///< Takes the counts of a rule that was switched off after it had fired.
    bool is_holding_ = false;
};

} // namespace afesim::detail
