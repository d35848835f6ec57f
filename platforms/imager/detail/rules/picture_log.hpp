#pragma once

#include <afesim/core/detail/diagnostic_log.hpp>

#include <algorithm>

namespace afesim::board {

/// Counts a rule once for each frame or page that breaks it, however many of its pixels do.
class picture_log {
public:
    explicit picture_log(detail::diagnostic_log& log) : log_(log) {}

    void begin_picture() { counted_.clear(); }
    /// What is reported from now on is of the line that began then.
    void set_time(picoseconds line_start) { time_ = line_start; }

    template <class Describe>
    void report(const detail::check& rule, const Describe& describe) {
        if (std::find(counted_.begin(), counted_.end(), &rule) != counted_.end()) return;
        counted_.push_back(&rule);
        log_.report(rule, time_, describe);
    }

private:
    detail::diagnostic_log& log_;
    std::vector<const detail::check*> counted_;
    picoseconds time_ = 0;
};

} // namespace afesim::board
