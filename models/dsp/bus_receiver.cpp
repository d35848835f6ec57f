#include <afesim/dsp/bus_receiver.hpp>

#include <afesim/core/detail/callback_guard.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/line_wiring.hpp>
#include <afesim/core/detail/module_pins.hpp>
#include <afesim/core/detail/processes.hpp>
#include <afesim/core/detail/word_math.hpp>
#include <afesim/dsp/detail/word_latch.hpp>

namespace afesim {
namespace {

constexpr detail::check invalid_word{"invalid_word", severity::error, "The bus is latched while floating or changing"};
constexpr detail::check short_line{"short_line", severity::error, "A line ends before the picture does"};

} // namespace

struct bus_receiver::state {
    state(bus_receiver& owner, const latch_parameters& values)
        : latch(values, [&owner](const detail::latched_line& line) { owner.hand_over(line); }),
          player({{values.clock_pulse, detail::latch_clock.mask()},
                  {"hd", detail::line_sync.mask()},
                  {"vd", detail::frame_sync.mask()}},
                 0, latch),
          callbacks(owner) {}

    detail::word_latch latch;
    detail::pattern_player player;
    detail::callback_guard callbacks;
    detail::diagnostic_log log;
    std::optional<detail::latch_journal> journal;
    std::optional<detail::kernel_clock> clock;
    std::optional<detail::logic_inputs> inputs;
    std::unique_ptr<detail::bus_wires> bus;
};

bus_receiver::bus_receiver(const sc_core::sc_module_name& name, const latch_parameters& values)
    : sc_module(name), line_in(
                           "line_in", [this](detail::line_transfer& line) { pass_line(line); },
                           [clock = values.clock_pulse] {
                               return std::vector<detail::pulse_end>{{clock}, {"hd"}, {"vd"}};
                           }),
      state_(std::make_unique<state>(*this, values)) {
    set_latency(values.latency);
    state_->log.on_first = [this](const violation& broken) { detail::announce(*this, broken); };
}

bus_receiver::~bus_receiver() = default;

const std::vector<violation>& bus_receiver::violations() const { return state_->log.violations(); }
detail::diagnostic_log& bus_receiver::log() { return state_->log; }
detail::callback_guard& bus_receiver::callbacks() { return state_->callbacks; }
const detail::latch_journal* bus_receiver::journal() const { return state_->journal ? &*state_->journal : nullptr; }

detail::latch_journal& detail::latch_journal::keep(bus_receiver& sink, std::size_t latches_per_pixel) {
    latch_journal& journal = sink.state_->journal.emplace();
    journal.latches = event_log<>(latches_per_pixel);
    sink.state_->latch.keep_times_in(journal.latches);
    return journal;
}

void bus_receiver::hand_over(const detail::latched_line& line) {
    if (!state_->journal) return take_line(line);
    detail::latch_journal& journal = *state_->journal;
    journal.line = &line;
    take_line(line);
    if (journal.on_line) journal.on_line();
    journal.line = nullptr;
}

void bus_receiver::set_latency(int latches) {
    if (latches < 0) throw std::invalid_argument(std::string(name()) + ": the latency cannot be negative");
    state_->latch.set_latency(latches);
}

void bus_receiver::end_of_elaboration() {
    if (line_in.is_bound()) return detail::warn_of_bound_pins(*this);
    state_->clock.emplace();
    if (auto* port = detail::find_port<detail::bus_port>(*this, "d")) state_->bus = port->wires();
    if (state_->bus) state_->latch.connect([bus = state_->bus.get()] { return bus->read(); });
    AFESIM_HAS_PROCESS(bus_receiver);
    SC_METHOD(take_inputs);
    state_->inputs.emplace(*this, detail::latch_pins).add_to(sensitive);
}

void bus_receiver::take_inputs() { state_->latch.set_pins(state_->clock->now(), state_->inputs->read()); }

void bus_receiver::pass_line(detail::line_transfer& line) {
    state_->latch.connect(line.data);
    state_->player.begin(line);
    state_->player.play_until(line.end());
    state_->latch.hand_over_lines();
}

void bus_receiver::read_words(const detail::latched_line& line, std::size_t first, std::size_t count,
                              std::uint16_t* values) {
    const std::size_t present = std::min(count, line.count - std::min(first, line.count));
    if (present < count) {
        std::fill(values + present, values + count, 0);
        log().report(short_line, line.start, [&] {
            return "A line had " + std::to_string(line.count) + " words, but the picture needs " +
                   std::to_string(first + count);
        });
    }
    if (present == 0 || detail::is_valid(detail::narrow_words(line.words + first, present, values))) return;

    std::uint64_t invalid = 0;
    bool floating = false;
    for (std::size_t i = 0; i < present; ++i) {
        if (detail::is_valid(line.words[first + i])) continue;
        ++invalid;
        floating = detail::undriven_lines(line.words[first + i]) != 0;
        values[i] = 0;
    }
    const auto describe = [=] {
        return floating ? "The data bus was latched while nothing drove it; such words are read as 0"
                        : "The data bus was latched while it was changing or in contention; such words are read as 0";
    };
    log().report(invalid_word, line.start, describe, invalid);
}

} // namespace afesim
