#pragma once

#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {

/// Counts a rule once for each frame or page that breaks it, however many of its pixels do.
class picture_log {
public:
    picture_log(detail::diagnostic_log& log, double rounding_share) : log_(log), rounding_share_(rounding_share) {}

    void begin_picture() { counted_.clear(); }
    /// What is reported from now on is of the line that began then.
    void set_time(picoseconds line_start) { time_ = line_start; }
    double rounding_share() const { return rounding_share_; }
    /// Whether this picture has broken the rule.
    bool has(const detail::check& rule) const {
        return std::find(counted_.begin(), counted_.end(), &rule) != counted_.end();
    }

    template <class Describe>
    void report(const detail::check& rule, const Describe& describe) {
        if (has(rule)) return;
        counted_.push_back(&rule);
        log_.report(rule, time_, describe);
    }

    /// A flaw that changes codes by up to that share of the signal. It passes if that is within rounding.
    template <class Describe>
    void weigh(double share, const Describe& describe) {
        if (share <= rounding_share_) return;
        report(rules::inexact_picture, [&] {
            return fmt::format("{}. Codes change by up to {:.2g} % of white, where rounding is {:.2g} %", describe(),
                               100 * share, 100 * rounding_share_);
        });
    }

    /// The same, but from `gross_share` on it breaks `rule`.
    template <class Describe>
    void weigh(double share, double gross_share, const detail::check& rule, const Describe& describe) {
        share > gross_share ? report(rule, describe) : weigh(share, describe);
    }

private:
    detail::diagnostic_log& log_;
    double rounding_share_;
    std::vector<const detail::check*> counted_;
    picoseconds time_ = 0;
};

} // namespace afesim::board
