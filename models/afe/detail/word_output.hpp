#pragma once

#include <afesim/afe/detail/clock_history.hpp>
#include <afesim/afe/detail/colour_run.hpp>
#include <afesim/afe/detail/pipeline.hpp>
#include <afesim/afe/detail/three_state_output.hpp>

namespace afesim::detail {

enum class word_part { nothing, whole, high_byte, low_byte };

/// What each edge of the converter's clock puts on the data bus. A low byte follows its own word's high byte.
struct bus_schedule {
    word_part on_rise = word_part::whole;
    word_part on_fall = word_part::nothing;

    word_part on(bool falling) const { return falling ? on_fall : on_rise; }
    bool starts_on_fall() const { return on_fall == word_part::high_byte; }
    bool has_two_bytes() const { return on_rise == word_part::low_byte || on_fall == word_part::low_byte; }
};

/// The way from a code to the data bus: the pipeline, which moves on as the clock falls, and the drivers.
class word_output {
public:
    word_output(bus_record& bus, const output_delays& delays, const bus_schedule& schedule)
        : drivers_(bus, delays), schedule_(schedule) {}

    three_state_output& drivers() { return drivers_; }
    const three_state_output& drivers() const { return drivers_; }
    const bus_schedule& schedule() const { return schedule_; }
    void set_schedule(const bus_schedule& schedule) { schedule_ = schedule; }

    /// `latency` counts the falling edges after this one until `code` leaves the pipeline.
    void clock_fell(picoseconds now, std::uint16_t code, std::size_t latency);
    void clock_rose(picoseconds now) { launch(now, schedule_.on_rise, word_); }
    /// The same for a run with its codes, whose periods repeat the latest edges of `clock`.
    void launch_run(const colour_run& run, const clock_history& clock, std::size_t latency);

private:
    void launch(picoseconds now, word_part part, std::uint16_t word);

    three_state_output drivers_;
    bus_schedule schedule_;
    pipeline pipeline_;
    std::uint16_t word_ = 0; ///< The last to have left the pipeline.
    scratch<std::uint16_t> words_;
    scratch<std::uint16_t> bytes_;
};

} // namespace afesim::detail
