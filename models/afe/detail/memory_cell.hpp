#pragma once

#include <afesim/core/units.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <type_traits>

namespace afesim::detail {

/// Part of what a chip remembers from line to line. A trace records these after each gap, so that its replay can go on.
struct memory_cell {
    std::string name;
    std::function<double(picoseconds now)> read;
    std::function<void(picoseconds now, double value)> write;
};

/// Values come from files, so each is kept within what the model can work with.
template <class Number>
memory_cell cell_for(std::string name, Number& member, double max = 1e9) {
    return {std::move(name), [&member](picoseconds) { return static_cast<double>(member); },
            [&member, max](picoseconds, double value) {
                member = static_cast<Number>(std::clamp(value, std::is_signed_v<Number> ? -max : 0, max));
            }};
}

} // namespace afesim::detail
