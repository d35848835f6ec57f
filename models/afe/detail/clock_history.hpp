#pragma once

#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/colour_path.hpp>
#include <afesim/core/units.hpp>

#include <array>

namespace afesim::detail {

/// What the multiplexer hands to the converter.
struct conversion_choice {
    unsigned colour = no_colour;
    const adc* quantiser = nullptr;
};

struct converter_edge {
    picoseconds time = long_ago;
    bool falling = false;
    conversion_choice converted;   ///< By a falling edge.
    unsigned selected = no_colour; ///< The multiplexer's position after the edge.
};

/// The latest edges of a converter's clock, and what each did. Age 0 is the latest.
class clock_history {
public:
    void add(const converter_edge& edge) { edges_[count_++ % edges_.size()] = edge; }
    const converter_edge& at(std::size_t age) const { return edges_[(count_ - 1 - age) % edges_.size()]; }
    converter_edge& latest() { return edges_[(count_ - 1) % edges_.size()]; }
    void forget() { edges_.fill({}); }

    /// How many of the edges that are remembered came after `time`.
    std::size_t count_after(picoseconds time) const {
        std::size_t age = 0;
        while (age < edges_.size() && at(age).time > time) ++age;
        return age;
    }
    /// Makes the edges after `time` what they are when a run has repeated them.
    void move_on(picoseconds time, const cadence& period, std::size_t count) {
        for (converter_edge& each : edges_)
            if (each.time > time) each.time = period.moved(each.time, count);
    }

private:
    std::array<converter_edge, 16> edges_;
    std::size_t count_ = 0;
};

} // namespace afesim::detail
