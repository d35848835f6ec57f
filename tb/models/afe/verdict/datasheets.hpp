#pragma once

#include "tb/models/afe/verdict/sketch.hpp"

#include <functional>
#include <memory>

namespace afesim::test::verdict {

struct register_word {
    unsigned address = 0;
    unsigned value = 0;
};

/// How a chip may be driven in one of its modes. Every figure is typed from its datasheet.
struct datasheet {
    std::string name;
    std::function<std::unique_ptr<detail::chip_logic>()> make;
    double shortest_period = 0; ///< Of a pixel, in picoseconds.
    double longest_period = 0;
    std::function<sketch(double period)> pixel;
    std::function<sketch(register_word)> write;
    std::vector<register_word> set_up;
    register_word gain; ///< With all the bits that may be set.

    std::optional<detail::pin> reset_pin;
    std::optional<detail::pin> standby_pin;
    register_word standby; ///< Without such a pin.
    register_word wake;
};

const std::vector<datasheet>& datasheets();
const datasheet& datasheet_of(const std::string& name);

} // namespace afesim::test::verdict
