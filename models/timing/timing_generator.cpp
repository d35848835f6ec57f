#include <afesim/timing/timing_generator.hpp>

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/line_wiring.hpp>
#include <afesim/core/detail/processes.hpp>
#include <afesim/timing/detail/line_sequencer.hpp>
#include <afesim/timing/detail/step_cursor.hpp>

#include <deque>
#include <stdexcept>
#include <utility>

namespace afesim {

struct timing_generator::state {
    explicit state(const timing_parameters& values) : sequencer(values) {
        for (const pulse& each : values.pulses) pins.emplace_back(each.name.c_str());
    }

    /// Returns false if the pulses rest instead.
    bool begin_line() {
        resting = sequencer.comes_to_rest();
        if (resting) return false;
        line = sequencer.next_line();
        if (programs) {
            cursor.begin(programs->program_for(line.pattern), line.start);
            next_step = cursor.next(levels);
        }
        return true;
    }

    detail::line_sequencer sequencer;
    std::deque<logic_out> pins;
    detail::line_transfer line; ///< Not on the thread's stack, which the kernel never unwinds.
    std::optional<detail::kernel_clock> clock;
    bool resting = false;
    sc_core::sc_event resumed;

    // The pins. A pulse's bit is its place in the list.
    std::optional<detail::program_cache> programs;
    std::vector<sc_core::sc_signal_inout_if<bool>*> signals;
    sc_core::sc_event step_due;
    detail::step_cursor cursor;
    detail::pin_step next_step{never};
    detail::pin_mask levels = 0;
    picoseconds next_line = never; ///< Only in pin mode do the pins' steps begin the lines.
};

timing_generator::timing_generator(const sc_core::sc_module_name& name, const timing_parameters& values)
    : sc_module(name), state_(std::make_unique<state>(values)) {}

timing_generator::~timing_generator() = default;

logic_out& timing_generator::pin(const std::string& pulse_name) {
    for (logic_out& port : state_->pins)
        if (detail::same_name(port.basename(), pulse_name)) return port;
    throw std::invalid_argument(std::string(name()) + " has no pulse named " + pulse_name);
}

void timing_generator::start_frames() {
    state& own = *state_;
    own.sequencer.start_frames();
    if (!std::exchange(own.resting, false)) return;
    const picoseconds now = own.clock->now();
    const picoseconds start = own.sequencer.resume(now);
    if (!line_out.is_bound()) own.next_line = start;
    own.resumed.notify(own.clock->to_kernel(start - now));
}

void timing_generator::stop(std::size_t idle_lines) { state_->sequencer.stop(idle_lines); }
bool timing_generator::is_resting() const { return state_->resting; }
void timing_generator::set_exposure(time_value exposure) { state_->sequencer.set_exposure(exposure); }
void timing_generator::set_pixels(const std::string& pulse_name, window pixels) {
    state_->sequencer.set_pixels(pulse_name, pixels);
}
const timing_parameters& timing_generator::parameters() const { return state_->sequencer.parameters(); }
picoseconds timing_generator::pixel_period() const { return state_->sequencer.period(); }
picoseconds timing_generator::frame_period() const { return state_->sequencer.frame_period(); }
std::optional<picoseconds> timing_generator::first_frame_time() const { return state_->sequencer.first_frame_time(); }
raster_position timing_generator::position_at(picoseconds time) const { return state_->sequencer.position_at(time); }

void timing_generator::check_pulse_names() {
    std::vector<detail::pulse_end> pulses;
    for (std::size_t i = 0; i < state_->pins.size(); ++i)
        pulses.push_back({parameters().pulses[i].name, state_->pins[i].size() != 0});
    detail::check_pulse_names(line_out, pulses);
}

void timing_generator::end_of_elaboration() {
    AFESIM_HAS_PROCESS(timing_generator);
    state& own = *state_;
    own.clock.emplace();
    if (line_out.is_bound()) {
        check_pulse_names();
        SC_THREAD(send_lines);
        set_stack_size(1U << 20); // The whole chain, and whatever a sink does with a frame, runs on this stack.
    } else {
        own.next_line = 0;
    }
    std::vector<std::pair<std::string, detail::pin_mask>> bound;
    for (std::size_t i = 0; i < own.pins.size(); ++i) {
        own.signals.push_back(own.pins[i].size() != 0 ? own.pins[i][0] : nullptr);
        if (own.signals[i] == nullptr) continue;
        const pulse& source = parameters().pulses[i];
        bound.emplace_back(source.name, detail::pin_mask{1} << i);
        own.levels |= source.active_high ? 0 : bound.back().second;
        own.signals[i]->write(!source.active_high);
    }
    if (line_out.is_bound() && bound.empty()) return;
    own.programs.emplace(std::move(bound));
    SC_METHOD(drive_pins);
    sensitive << own.step_due << own.resumed;
}

void timing_generator::drive_pins() {
    state& own = *state_;
    const picoseconds now = own.clock->now();
    const detail::pin_mask before = own.levels;
    while (std::min(own.next_step.time, own.next_line) <= now) {
        if (own.next_step.time != never) {
            own.levels = own.next_step.applied_to(own.levels);
            own.next_step = own.cursor.next(own.levels);
        } else if (own.begin_line()) {
            own.next_line = own.line.end();
            line_started_.notify(sc_core::SC_ZERO_TIME);
        } else {
            own.next_line = never;
        }
    }
    for (detail::pin_mask changed = before ^ own.levels; changed != 0; changed &= changed - 1) {
        const auto index = static_cast<std::size_t>(__builtin_ctz(changed));
        own.signals[index]->write(((own.levels >> index) & 1U) != 0);
    }
    if (const picoseconds due = std::min(own.next_step.time, own.next_line); due != never)
        own.step_due.notify(own.clock->to_kernel(due - now));
}

void timing_generator::send_lines() {
    state& own = *state_;
    for (;;) {
        while (!own.begin_line()) wait(own.resumed);
        if (own.programs) own.step_due.notify();
        line_started_.notify(sc_core::SC_ZERO_TIME);
        line_out.send(own.line);
        if (const picoseconds left = own.line.end() - own.clock->now(); left > 0) wait(own.clock->to_kernel(left));
    }
}

} // namespace afesim
