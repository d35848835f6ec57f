#pragma once

#include "tb/system/truth/trial.hpp"

#include <random>

namespace afesim::test {

/// Draws single slips in a design's pulses and sink. Some are harmless, and some are refused.
class slip_source {
public:
    slip_source(std::shared_ptr<const board::plan> right, unsigned seed) : right_(std::move(right)), random_(seed) {}

    assignments draw();

private:
    /// Both included.
    int between(int least, int most);
    /// Not 0, and mostly small.
    int nudge(int most);

    assignments of_sink();
    assignments of_phase(const pulse& source);
    assignments of_width(const pulse& source);
    assignments of_window(const pulse& source, bool of_lines);
    assignments dropped(const pulse& source);

    std::shared_ptr<const board::plan> right_;
    std::mt19937 random_;
};

} // namespace afesim::test
