#include <afesim/afe/detail/word_output.hpp>
#include <afesim/core/detail/word_math.hpp>

namespace afesim::detail {
namespace {

/// Returns that part of each word. Bytes are put in `room`.
const std::uint16_t* parts_of(const std::uint16_t* words, std::size_t count, word_part part, std::uint16_t* room) {
    if (part == word_part::whole) return words;
    take_bytes(words, part == word_part::high_byte ? 8 : 0, count, room);
    return room;
}

} // namespace

void word_output::launch(picoseconds now, word_part part, std::uint16_t word) {
    if (part == word_part::high_byte) word >>= 8;
    if (part != word_part::nothing) drivers_.launch(now, part == word_part::whole ? word : word & 0xff);
}

void word_output::clock_fell(picoseconds now, std::uint16_t code, std::size_t latency) {
    const std::uint16_t older = word_;
    word_ = pipeline_.shift(code, latency);
    launch(now, schedule_.on_fall, schedule_.starts_on_fall() ? word_ : older);
}

void word_output::launch_run(const colour_run& run, const clock_history& clock, std::size_t latency) {
    const std::size_t width = run.lanes.size();
    std::array<const std::uint16_t*, most_lanes> codes{};
    std::array<std::uint16_t*, most_lanes> words{};
    std::uint16_t* const memory = words_.take(width * (run.count + 1));
    for (std::size_t lane = 0; lane < width; ++lane) {
        codes[lane] = run.lanes[lane].codes;
        words[lane] = memory + lane * (run.count + 1) + 1;
    }
    pipeline_.shift(codes.data(), words.data(), width, run.count, latency);

    // A period begins with the last word of the period before: the last lane's, one element back.
    std::uint16_t* const carried = words[width - 1] - 1;
    carried[0] = word_;
    word_ = carried[run.count];

    std::array<three_state_output::word_run, 2 * most_lanes> launches;
    std::size_t launch_count = 0;
    std::uint16_t* const bytes = bytes_.take(2 * width * run.count);
    const std::uint16_t* current = carried;
    std::size_t next_lane = 0;
    for (std::size_t age = 2 * width; age-- > 0;) {
        const converter_edge& edge = clock.at(age);
        const std::uint16_t* older = current;
        if (edge.falling) current = words[next_lane++];
        const word_part part = schedule_.on(edge.falling);
        if (part == word_part::nothing) continue;
        const std::uint16_t* shown = schedule_.starts_on_fall() ? current : older;
        launches[launch_count++] = {edge.time, parts_of(shown, run.count, part, bytes + age * run.count)};
    }
    drivers_.launch_runs(launches.data(), launch_count, run.period, run.count);
}

} // namespace afesim::detail
