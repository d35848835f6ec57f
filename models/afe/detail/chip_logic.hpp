#pragma once

#include <afesim/afe/detail/conversion_path.hpp>
#include <afesim/afe/detail/memory_cell.hpp>
#include <afesim/afe/detail/register_block.hpp>
#include <afesim/afe/detail/sampled_input.hpp>
#include <afesim/afe/detail/start_up.hpp>
#include <afesim/core/detail/bus_format.hpp>
#include <afesim/core/detail/parameter.hpp>
#include <afesim/core/detail/port_watch.hpp>
#include <afesim/core/detail/serial_answer.hpp>

namespace afesim::detail {

inline constexpr check bus_contention{"bus_contention", severity::error,
                                      "Something else drives the data bus while the chip does"};

inline constexpr check pin_contention{"pin_contention", severity::error,
                                      "Something else drives an analog pin that the chip has made an output"};

/// The chip's own checks, and those of the ports that it has.
std::vector<check> all_checks(const chip_description& chip);

/// An internal voltage or level, for traces.
struct node_probe {
    std::string name; ///< Ends in its unit: "cds_v", "black_offset_lsb".
    std::function<double(picoseconds now)> value;
};

/// A chip without SystemC: pins and times go in, bus words and diagnostics come out. This base holds what all chips
/// share (ports, registers, timing checks, analog inputs), and a chip adds what it does at each edge.
class chip_logic : public pulse_listener {
public:
    const chip_description& description() const { return chip_; }
    /// The same with the logic thresholds of this chip's supplies.
    virtual chip_description description_at_supplies() const { return chip_; }

    /// Says that something drives these inputs, before their first levels are set.
    void add_connected(pin_mask pins);
    /// By the pin's index. An input without a waveform is at 0 V.
    void connect(unsigned analog_index, const waveform* source);

    void set_pins(picoseconds now, pin_mask levels) final;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) final;
    /// The pins are at these levels, with no known past: at time 0, or after a gap in a capture.
    void restart_pins(picoseconds now, pin_mask levels);
    /// The lines of buses that are neither 0 nor 1 from the last set_pins on.
    void set_undriven(pin_mask lines) { undriven_ = lines; }
    /// What is on the lines of a serial port while they are the chip's outputs, and so do not reach set_pins.
    void overhear(picoseconds now, pin_mask levels);
    /// Lets time pass with no edge. Afterwards, nothing before `now` is asked of the waveforms.
    void flush(picoseconds now);

    register_block& registers() { return registers_; }
    const register_block& registers() const { return registers_; }
    /// At once, with no diagnostics, as a debugger would.
    void overwrite(picoseconds now, unsigned address, std::uint32_t value);
    /// Lets `change` alter the registers, likewise. One made at time 0 outlasts the chip's power-on.
    void intervene(picoseconds now, const std::function<void()>& change);
    /// A change for intervene(): what a proper pulse on the reset pin leaves, or power-on if there is no such pin.
    virtual void reset() {
        registers_.reset();
        start_up_.begin_again();
    }
    /// For a frame that came as a transaction; those on the pins are checked as they end.
    void check_length(picoseconds now, const serial_frame& frame) {
        if (port_watch_) port_watch_->check_length(now, frame);
    }

    /// Everything that the chip puts on its data bus.
    bus_record& output() { return output_; }
    /// The part of that which answers a register read. In line mode only this goes to the real pins.
    bus_record& readback() { return readback_; }
    /// What the chip puts on its serial data pin. Null if that is only an input.
    const serial_answer* answer() const { return answer_ ? &*answer_ : nullptr; }
    virtual bus_format output_format() const { return {}; }
    virtual bool logic_output(unsigned /*index*/) const { return false; }
    /// Empty while the chip does not drive the pin.
    virtual std::optional<double> analog_output(unsigned /*index*/) const { return std::nullopt; }

    diagnostic_log& log() { return log_; }
    const diagnostic_log& log() const { return log_; }
    timing_checker& checker() { return checker_; }
    const timing_checker& checker() const { return checker_; }
    start_up& starting() { return start_up_; }
    /// Returns whether the chip has a rule or a check of that name.
    bool set_rule_enabled(std::string_view name, bool enabled);
    std::vector<power_state> power(picoseconds now) const;
    std::string_view power_state_name() const {
        return power_.empty() ? std::string_view() : power_[power_index_].name;
    }
    virtual std::vector<node_probe> probes() const = 0;
    /// The registers and the coupling capacitors, to which a chip adds its loops. To be written in this order.
    virtual std::vector<memory_cell> memory();
    /// The code at which the black loop now aims; empty if there is no such loop.
    virtual std::optional<double> black_target_lsb() const { return std::nullopt; }
    /// The latest conversion of the sensor's video, if the converter's clock goes on with this period.
    virtual conversion_path last_conversion(picoseconds /*clock_period*/) const { return {}; }
    /// As the chip takes this pulse now.
    bool is_active_high(const pin& pulse) const {
        return (pulse.rest == rests::low) != ((inverted_ & pulse.mask()) != 0);
    }
    const std::vector<sampled_input>& analog_inputs() const { return inputs_; }
    std::vector<sampled_input>& analog_inputs() { return inputs_; }

protected:
    explicit chip_logic(const chip_description& chip, unsigned write_delay_clocks = 0);

    /// Called for each change, after the ports have seen it. Levels are after any inversion.
    virtual void on_pins(picoseconds now, pin_change change) = 0;
    /// As pulse_listener::repeat. The pins are steady, and no write is pending or due within the run.
    virtual std::size_t on_repeat(picoseconds now, const cadence& period, std::size_t count) = 0;
    /// The pins have their first levels. At time 0 this may come more than once.
    virtual void on_restart(picoseconds now) = 0;
    /// The acting registers have changed. `write` is null if a debugger changed them.
    virtual void on_registers(picoseconds now, const register_write* write) = 0;
    /// A register took a write, whose transfer began at `began`. It may not act yet.
    virtual void on_written(picoseconds /*now*/, picoseconds /*began*/) {}
    /// While this is false, the serial port is held in reset and writes from the socket are lost.
    virtual bool takes_writes() const { return true; }
    /// A line of the serial port has moved, and the rules have yet to see it.
    virtual void before_port_change(picoseconds /*now*/, pin_change /*change*/) {}
    /// For a port that shares its pins, and listens only part of the time.
    virtual bool serial_port_listens(pin_change /*change*/) const { return true; }

    /// For a parallel port, which the chip decodes itself.
    void write_register(picoseconds now, picoseconds began, unsigned address, std::uint32_t value);
    /// For on_repeat, once it can take a run: for how many of `count` periods jitter leaves the rules nothing to do
    /// but count, and the edges in their order.
    std::size_t orderly_periods(picoseconds now, const cadence& period, std::size_t count) {
        return period.jitter == nullptr ? count : checker_.periods_without_news(now, period, count);
    }
    /// The same for the samples of an input, which an edge at `reader_time` takes.
    static std::size_t orderly_periods(picoseconds now, const cadence& period, std::size_t count,
                                       const sampled_input& video, picoseconds reader_time) {
        return period.jitter == nullptr ? count : video.periods_in_order(now, period, count, reader_time);
    }
    /// The same for the time between two edges of the last periods, which must stay on its side of a threshold.
    static std::size_t periods_on_one_side(const cadence& period, std::size_t count, picoseconds from, picoseconds to,
                                           picoseconds threshold);

    const register_file& acting() const { return registers_.acting(); }

    bool is_high(const pin& input) const { return (levels_ & input.mask()) != 0; }
    pin_mask levels() const { return levels_; }
    /// For one edge of one pin, as it is seen after any inversion.
    const edge_timer& timer(const edges& which) const { return checker_.pulses().of(which); }
    void expect_pulses(const pixel_pulses& wanted) { pixels_.expect(wanted); }
    /// Something other than a write has happened that a run would not repeat.
    void disturb(picoseconds now) { disturbed_ = now; }
    pin_mask undriven() const { return undriven_; }
    pin_mask connected() const { return connected_; }
    bool is_connected(const pin& input) const { return (connected_ & input.mask()) != 0; }
    /// These pins are seen inverted from now on, by the rules too. The change itself is no edge.
    void set_inverted(pin_mask pins);
    /// For a pulse that is active low unless it is inverted.
    pixel_gate gate(const pin& pulse, picoseconds read_at, unsigned pixels = 0) const {
        return {&pulse, (inverted_ & pulse.mask()) != 0, read_at, pixels};
    }
    sampled_input& input(const pin& analog) { return inputs_[analog.index]; }
    const sampled_input& input(const pin& analog) const { return inputs_[analog.index]; }

    void set_power(picoseconds now, std::string_view state, double power_w);
    /// Reports `broken` if a quantity is outside its limits.
    void check_range(const check& broken, picoseconds now, std::string_view what, double value, double min, double max,
                     unit measured_in) {
        if (value < min || value > max) report_range(broken, now, what, value, min, max, measured_in);
    }
    /// The same for a sample of an analog input.
    void check_sample(const check& broken, picoseconds now, const pin& analog, double pin_v, double min_v,
                      double max_v) {
        if (pin_v < min_v || pin_v > max_v) report_sample(broken, now, analog, pin_v, min_v, max_v);
    }

private:
    void advance(picoseconds now);
    void take_queued_writes(picoseconds now);
    pin_change prepare_port(picoseconds now, pin_change change);
    void watch_serial_port(picoseconds now, pin_change change);
    void after_write(picoseconds now, picoseconds began);
    void let_writes_act(picoseconds now);
    void report_range(const check& broken, picoseconds now, std::string_view what, double value, double min, double max,
                      unit measured_in);
    void report_sample(const check& broken, picoseconds now, const pin& analog, double pin_v, double min_v,
                       double max_v);

    const chip_description& chip_;
    diagnostic_log log_;
    timing_checker checker_;
    pixel_watch pixels_;
    start_up start_up_;
    register_block registers_;
    std::vector<std::function<void()>> changes_at_start_;
    std::optional<serial_port> serial_;
    std::optional<serial_answer> answer_;
    std::optional<port_watch> port_watch_;
    pin_mask serial_pins_ = 0;
    picoseconds frame_began_ = 0;
    std::vector<sampled_input> inputs_;
    bus_record output_;
    bus_record readback_;

    pin_mask levels_;
    picoseconds instant_ = long_ago; ///< Of the last change.
    pin_mask levels_before_instant_ = 0;
    pin_mask inverted_ = 0;
    pin_mask connected_ = 0;
    pin_mask undriven_ = 0;
    bool started_ = false;
    picoseconds disturbed_ = long_ago;

    std::vector<power_state> power_;
    std::size_t power_index_ = 0;
    picoseconds power_since_ = 0;
};

} // namespace afesim::detail
