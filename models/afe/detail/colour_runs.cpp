// Line mode's way through colour_logic. Each of a period's conversions is worked out for the whole run at once.
#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail {
namespace {

bool all_within(const float* values, std::size_t count, voltage_range first, voltage_range second = {}) {
    const voltage_range both{std::max(first.low_v, second.low_v), std::min(first.high_v, second.high_v)};
    const bool unbounded = both.low_v == voltage_range{}.low_v && both.high_v == voltage_range{}.high_v;
    return unbounded || detail::all_within(values, count, both.low_v, both.high_v);
}

} // namespace

/// How many clock edges a period has, if the last two periods were alike.
std::optional<std::size_t> colour_logic::steady_edges(picoseconds now, picoseconds period, bool rotating) const {
    if (disturbed_ > now - 2 * period || !drivers_.can_repeat(now)) return std::nullopt;
    std::size_t edges = 0;
    while (edges <= 2 * most_clocks && clock_edge(edges) > now - period) ++edges;
    if (edges % 2 != 0 || (rotating && edges > 2)) return std::nullopt;
    for (std::size_t age = 0; age < edges; ++age) {
        const edge& recent = edge_at(age);
        const edge& older = edge_at(age + edges);
        const bool same_colours = recent.made.colour == older.made.colour && recent.selected == older.selected;
        if (recent.time - older.time != period || recent.made.quantiser != older.made.quantiser ||
            !(same_colours || rotating) || !drivers_.keeps_up(recent.time - clock_edge(age + 1)))
            return std::nullopt;
    }
    for (unsigned index = 0; index < colour_count; ++index)
        if (is_fed(index) && !analog_inputs()[index].can_repeat(now, period)) return std::nullopt;
    return edges;
}

void colour_logic::hold_runs(picoseconds now, picoseconds period, std::size_t count, run_slot* slots,
                             std::size_t width) {
    for (unsigned index = 0; index < colour_count; ++index) {
        sampled_input& video = colour_input(index);
        const picoseconds aperture = video.last_aperture(hold::signal);
        const float* silence = is_fed(index) ? nullptr : silence_.take(count + 1);
        const pixel_samples held =
            is_fed(index) ? video.repeat(now, period, count, long_ago - 1) : pixel_samples{silence, silence};
        for (run_slot* slot = slots; slot != slots + width; ++slot) {
            // A conversion that comes before the period's aperture takes the sample of the period before.
            const std::size_t first = aperture > slot->last.time ? 0 : 1;
            slot->pixels[index] = {held.reference_v + first, held.signal_v + first};
        }
    }
}

/// Returns false if a sample has to be clipped or reported.
bool colour_logic::find_signals(const run_slot& slot, std::size_t count, float* signals_v) const {
    const colour_path& path = *slot.path;
    const pixel_samples& own = slot.pixels[path.input];
    weighted_sum({{own.reference_v, path.of_reference}, {own.signal_v, path.of_signal}}, {path.base_v}, count,
                 signals_v);
    return all_within(signals_v, count, path.allowed_signal) &&
           all_within(own.signal_v, count, path.allowed_pin, path.rails) &&
           (path.of_reference == 0 || all_within(own.reference_v, count, path.allowed_pin, path.rails));
}

/// Turns signals into the ADC's input, in place.
void colour_logic::find_levels(const run_slot& slot, const float* noise, bool rotating, std::size_t count,
                               float* levels) {
    const colour_path& path = *slot.path;
    const double gain = rotating ? 1 : path.lsb_per_v;
    std::array<weighted, 1 + colour_count> terms{{{levels, gain}}};
    double base_v = rotating ? 0 : path.offset_v;
    for (unsigned index = 0; index < colour_count; ++index) {
        if (index == path.input) {
            terms[1 + index] = {noise, rotating ? 0 : path.noise_lsb};
        } else if (is_fed(index)) {
            terms[1 + index] = {slot.pixels[index].signal_v, gain * path.crosstalk * path.of_signal};
            base_v += path.crosstalk * path.base_v;
        }
    }
    signal_v_ = levels[count - 1];
    weighted_sum(terms.data(), terms.size(), {gain * base_v}, count, levels);
    for (unsigned first = 0; rotating && first < colour_count; ++first) {
        const colour_path& turn = paths_[(slot.last.made.colour + 1 + first) % colour_count];
        for (std::size_t i = first; i < count; i += colour_count)
            levels[i] = static_cast<float>((levels[i] + turn.offset_v) * turn.lsb_per_v + turn.noise_lsb * noise[i]);
    }
    adc_input_lsb_ = levels[count - 1];
}

bool colour_logic::convert_on_vectors(const run_slot* slots, std::size_t width, std::size_t count, bool rotating,
                                      std::uint16_t* const* codes) {
    float* const levels = levels_.take(width * count);
    for (std::size_t place = 0; place < width; ++place)
        if (slots[place].path->converts && !find_signals(slots[place], count, levels + place * count)) return false;

    const float* all_noise = noise_.run(conversions_, width * count);
    conversions_ += width * count;
    for (std::size_t place = 0; place < width; ++place) {
        const run_slot& slot = slots[place];
        if (!slot.path->converts) {
            std::fill_n(codes[place], count, 0);
            continue;
        }
        const float* noise = all_noise;
        if (width > 1) {
            float* picked = picked_noise_.take(count);
            for (std::size_t i = 0; i < count; ++i) picked[i] = all_noise[i * width + place];
            noise = picked;
        }
        find_levels(slot, noise, rotating, count, levels + place * count);
        slot.last.made.quantiser->convert(levels + place * count, count, codes[place]);
    }
    return true;
}

void colour_logic::convert_one_by_one(const run_slot* slots, std::size_t width, picoseconds period, std::size_t count,
                                      bool rotating, std::uint16_t* const* codes) {
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t place = 0; place < width; ++place) {
            const run_slot& slot = slots[place];
            held_pixels held;
            for (unsigned index = 0; index < colour_count; ++index)
                held[index] = {slot.pixels[index].reference_v[i], slot.pixels[index].signal_v[i]};
            const colour_path& path = rotating ? paths_[(slot.last.made.colour + 1 + i) % colour_count] : *slot.path;
            codes[place][i] = convert(slot.last.time + static_cast<picoseconds>(i + 1) * period, path,
                                      slot.last.made.quantiser, held);
        }
    }
}

/// Each array of `words` has room for an element -1.
void colour_logic::launch_runs(std::size_t edges, picoseconds period, std::size_t count, std::uint16_t* const* words) {
    // Until the period's first falling edge, the word is the last of the period before.
    std::uint16_t* const last = words[edges / 2 - 1];
    last[-1] = word_;
    word_ = last[count - 1];
    const std::uint16_t* current = last - 1;

    std::array<three_state_output::word_run, 2 * most_clocks> runs;
    std::size_t run_count = 0;
    std::uint16_t* bytes = in_bytes_ ? bytes_.take(edges * count) : nullptr;
    for (std::size_t age = edges; age-- > 0;) {
        const edge& each = edge_at(age);
        if (each.falling) current = *words++;
        if (in_bytes_) {
            const unsigned shift = each.falling ? 8 : 0;
            for (std::size_t i = 0; i < count; ++i) bytes[i] = (current[i] >> shift) & 0xff;
            runs[run_count++] = {each.time + period, bytes};
            bytes += count;
        } else if (!each.falling) {
            runs[run_count++] = {each.time + period, current};
        }
    }
    drivers_.launch_runs(runs.data(), run_count, period, count);
}

std::size_t colour_logic::repeat_clocks(picoseconds now, picoseconds period, std::size_t count, std::size_t latency,
                                        bool rotating) {
    const std::optional<std::size_t> edges = steady_edges(now, period, rotating);
    if (rotating) count -= count % colour_count; // Which leaves the multiplexer where it is.
    if (!edges || count == 0) return 0;

    std::array<run_slot, most_clocks> slots;
    std::size_t width = 0;
    for (std::size_t age = *edges; age-- > 0;)
        if (const edge& each = edge_at(age); each.falling) slots[width++] = {each, {}, &paths_[each.made.colour]};
    hold_runs(now, period, count, slots.data(), width);
    if (width == 0) return count;

    std::array<std::uint16_t*, most_clocks> codes{};
    std::array<std::uint16_t*, most_clocks> words{};
    std::uint16_t* memory = codes_.take(width * (2 * count + 1));
    for (std::size_t place = 0; place < width; ++place, memory += 2 * count + 1) {
        codes[place] = memory;
        words[place] = memory + count + 1;
    }
    if (!convert_on_vectors(slots.data(), width, count, rotating, codes.data()))
        convert_one_by_one(slots.data(), width, period, count, rotating, codes.data());
    words_.shift(codes.data(), words.data(), width, count, latency);
    launch_runs(*edges, period, count, words.data());

    for (edge& each : edges_)
        if (each.time > now - 2 * period) each.time += static_cast<picoseconds>(count) * period;
    return count;
}

} // namespace afesim::detail
