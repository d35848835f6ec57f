#include "tb/support/twin_chips.hpp"

#include <afesim/sensor/detail/ccd_register.hpp>
#include <afesim/timing/detail/line_sequencer.hpp>

#include <catch2/catch.hpp>

#include <algorithm>
#include <set>

namespace afesim::test {
namespace {

constexpr detail::pin ccd_pins[] = {detail::reset_gate, detail::shift_clock};

struct random_ccd : detail::pulse_listener {
    random_ccd(const ccd_output_parameters& output, std::size_t pixels, unsigned channel, bool takes_runs)
        : stage(output, {}, pixels, channel), charges(pixels), key(channel), runs(takes_runs) {}

    void set_pins(picoseconds now, detail::pin_mask next) override {
        stage.set_pins(now, {now == 0 ? next : levels, next});
        levels = next;
    }
    std::size_t repeat(picoseconds now, const detail::cadence& period, std::size_t count) override {
        if (!runs || !stage.can_repeat(now, period)) return 0;
        stage.repeat(now, period, count);
        return count;
    }
    const detail::waveform& read(const detail::line_transfer& line) {
        // The middle half of the line is lit, which leaves both ends black for the clamps.
        for (std::size_t i = charges.size() / 4; i < charges.size() * 3 / 4; ++i)
            charges[i] = static_cast<float>(20000 * detail::uniform_at(key, drawn++));
        stage.load(0, charges.data(), charges.size());
        detail::line_transfer recorded = line;
        recorded.edge_by_edge = !runs;
        stage.begin_line(recorded);
        player.begin(line);
        player.play_until(line.end());
        return stage.video().finish_line();
    }

    detail::ccd_register stage;
    detail::pattern_player player{ccd_pins, *this};
    std::vector<float> charges;
    detail::noise_key key;
    bool runs;
    std::uint64_t drawn = 0;
    detail::pin_mask levels = 0;
};

struct twin : detail::pulse_listener {
    twin(detail::chip_logic& logic, bool takes_runs, std::size_t pixels, double dc_v) : chip(logic), runs(takes_runs) {
        ccd_output_parameters output;
        output.dc_v = dc_v;
        for (const detail::pin& each : chip.description().pins)
            if (each.kind == detail::pin_kind::analog_in)
                sensors.emplace_back(each.index, std::make_unique<random_ccd>(output, pixels, each.index, runs));
    }

    void set_pins(picoseconds now, detail::pin_mask levels) override { chip.set_pins(now, levels); }
    std::size_t repeat(picoseconds now, const detail::cadence& period, std::size_t count) override {
        const std::size_t done = runs ? chip.repeat(now, period, count) : 0;
        pixels_in_runs += done;
        return done;
    }
    detail::pin_mask gates() const override { return chip.gates(); }
    void play(const detail::line_transfer& line) {
        for (const auto& [index, sensor] : sensors) chip.connect(index, &sensor->read(line));
        chip.output().forget_before(line.start - 1);
        chip.add_connected(player.pins_driven_by(line));
        player.begin(line);
        player.play_until(line.end());
        chip.flush(line.end() - 1);
    }
    std::string rules() const {
        std::set<std::string> sorted;
        for (const violation& each : chip.log().violations())
            sorted.insert(each.rule + "=" + std::to_string(each.count));
        std::string text;
        for (const std::string& each : sorted) text += (text.empty() ? "" : " ") + each;
        return text;
    }
    std::vector<picoseconds> margins() const {
        std::vector<picoseconds> least;
        for (const timing_margin& each : chip.checker().margins()) least.push_back(each.margin);
        return least;
    }

    detail::chip_logic& chip;
    bool runs;
    detail::pattern_player player{chip.description().pins, *this};
    std::vector<std::pair<unsigned, std::unique_ptr<random_ccd>>> sensors;
    std::size_t pixels_in_runs = 0;
};

} // namespace

twin_series::twin_series() : has_jitter_(GENERATE(false, true)) {}

void twin_series::set_jitter(timing_parameters& timing) const {
    constexpr double shares[] = {1 / 3000.0, 1 / 600.0, 1 / 300.0, 1 / 150.0, 1 / 600.0, 1 / 70.0, 1 / 20.0};
    if (has_jitter_) timing.jitter = from_seconds(shares[trials_ % std::size(shares)] / timing.pixel_clock_hz);
    timing.seed = trials_;
}

void twin_series::add(const twin_result& result) {
    INFO("jitter " << has_jitter_);
    CHECK(result.margins_in_runs == result.margins_by_edge);
    CHECK(result.largest_difference <= 1);
    CHECK(result.rules_in_runs == result.rules_by_edge);
    ++trials_;
    with_signal_ += result.distinct_words > 20 ? 1 : 0;
    shares_in_runs_ += result.share_in_runs;
}

void twin_series::conclude(double least_share_with_jitter) const {
    CHECK(2 * with_signal_ > trials_);
    CHECK(shares_in_runs_ / static_cast<double>(trials_) > (has_jitter_ ? least_share_with_jitter : 1.0 / 3));
}

void interrupt_a_pulse(timing_parameters& timing, std::size_t first, detail::noise_key key) {
    std::vector<pulse*> candidates;
    for (std::size_t i = first; i < timing.pulses.size(); ++i)
        if (timing.pulses[i].width) candidates.push_back(&timing.pulses[i]);
    const std::size_t stops = 1 + detail::derive(key, 1) % (timing.line_pixels - 50);
    const std::size_t missing = detail::derive(key, 2) % 2 == 0 ? 1 + detail::derive(key, 3) % 4 : 45;
    candidates[detail::derive(key, 0) % candidates.size()]->pixels = window{stops + missing, stops};
}

twin_result compare_twins(detail::chip_logic& by_edge, detail::chip_logic& in_runs, const timing_parameters& timing,
                          std::size_t lines, const std::vector<double>& latch_shares, double dc_v) {
    twin first(by_edge, false, timing.line_pixels, dc_v);
    twin second(in_runs, true, timing.line_pixels, dc_v);
    const auto pins = by_edge.description().pins;
    const bool paired = std::any_of(pins.begin(), pins.end(), [](const detail::pin& each) { return each.width == 8; });
    detail::line_sequencer sequencer(timing);
    const picoseconds period = sequencer.period();

    twin_result result;
    std::set<detail::bus_word> seen;
    for (std::size_t count = 0; count < lines; ++count) {
        const detail::line_transfer line = sequencer.next_line();
        first.play(line);
        second.play(line);
        for (picoseconds pixel = line.start; pixel < line.end(); pixel += period) {
            const auto word_of = [&](detail::chip_logic& chip, std::size_t i) {
                const auto at = [&](std::size_t latch) {
                    return chip.output().at(pixel + std::llround(latch_shares.at(latch) * static_cast<double>(period)));
                };
                if (!paired) return at(i);
                return detail::is_valid(at(i) | at(i + 1)) ? at(i) << 8 | at(i + 1) : detail::unknown_bus;
            };
            for (std::size_t i = 0; i < latch_shares.size(); i += paired ? 2 : 1) {
                const detail::bus_word a = word_of(by_edge, i);
                const detail::bus_word b = word_of(in_runs, i);
                const unsigned difference = a == b                    ? 0
                                            : detail::is_valid(a | b) ? std::max(a, b) - std::min(a, b)
                                                                      : 65536;
                result.largest_difference = std::max(result.largest_difference, difference);
                seen.insert(a);
            }
        }
    }
    result.distinct_words = seen.size();
    result.share_in_runs = static_cast<double>(second.pixels_in_runs) / static_cast<double>(lines * timing.line_pixels);
    result.rules_by_edge = first.rules();
    result.rules_in_runs = second.rules();
    result.margins_by_edge = first.margins();
    result.margins_in_runs = second.margins();
    return result;
}

} // namespace afesim::test
