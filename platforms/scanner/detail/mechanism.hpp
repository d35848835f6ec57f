#pragma once

#include <afesim/timing/timing_generator.hpp>

namespace afesim::board {

/// Switches the lamp and moves the carriage, by opening and closing the windows of their pulses a line at a time.
class mechanism {
public:
    /// In steps from the page's top row.
    static constexpr std::int64_t white_strip = -1;

    /// Starts dark and at the white strip.
    explicit mechanism(timing_generator& generator);

    void set_lamp(bool lit) { lit_ = lit; }
    bool is_lit() const { return lit_; }
    /// The carriage steps forwards to it, after going home if it lies behind.
    void set_destination(std::int64_t position) { destination_ = position; }
    std::int64_t position() const { return position_; }

    /// Sets the next line's pulses. The carriage moves only if a row's exposure begins in that line.
    void prepare_line(bool begins_exposure);

private:
    enum class role { light, step, home };
    struct switched_pulse {
        std::string name;
        role purpose;
        window pixels;
    };

    timing_generator& generator_;
    std::vector<switched_pulse> pulses_;
    bool lit_ = false;
    std::int64_t position_ = white_strip;
    std::int64_t destination_ = white_strip;
};

} // namespace afesim::board
