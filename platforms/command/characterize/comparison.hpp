#pragma once

#include "platforms/command/characterize/chip_figures.hpp"

#include <afesim/core/detail/chip_description.hpp>

namespace afesim::characterize {

/// A measured figure, beside what the datasheet says of it.
struct compared_figure {
    std::string key;
    std::string label;
    double value = unmeasured;
    std::string unit;
    double min = unmeasured;
    double typ = unmeasured;
    double max = unmeasured;
    std::optional<bool> within = {}; ///< Empty if the datasheet sets no limit.
};

std::vector<compared_figure> compare_with_datasheet(const subject& lab, const chip_figures& found);

} // namespace afesim::characterize
