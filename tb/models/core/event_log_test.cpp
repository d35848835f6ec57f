#include <afesim/core/detail/event_log.hpp>

#include <catch2/catch.hpp>

#include <random>

namespace afesim::test {

TEST_CASE("an event log answers as a plain list of its events would") {
    constexpr picoseconds period = 100;
    const std::size_t lanes = GENERATE(1, 3);
    std::mt19937 random(7);
    detail::event_log<int> log(lanes);
    std::vector<std::pair<picoseconds, int>> plain;
    picoseconds now = 0;
    for (int stretch = 0; stretch < 60; ++stretch) {
        // Each stretch has one to three events in a period, and a pause may follow it.
        const auto events = static_cast<picoseconds>(1 + random() % 3);
        const int fact = static_cast<int>(random() % 2);
        const std::size_t periods = 1 + random() % 6;
        const bool in_one_go = periods > 1 && random() % 2 == 0;
        for (std::size_t turn = 0; turn < periods; ++turn, now += period) {
            for (picoseconds i = 0; i < events; ++i) {
                plain.emplace_back(now + 1 + 33 * i, fact);
                if (turn == 0 || !in_one_go) log.add(plain.back().first, fact);
            }
            if (turn == 0 && in_one_go) log.repeat(now + period, period, periods - 1);
        }
        now += static_cast<picoseconds>(random() % 2 * (random() % 400));
    }

    REQUIRE(log.count() == static_cast<std::int64_t>(plain.size()));
    const auto count_until = [&](picoseconds time) {
        return std::upper_bound(plain.begin(), plain.end(), std::pair(time, 9)) - plain.begin();
    };
    picoseconds longest_steady = 0;
    for (picoseconds time = 1; time < now; time += 7) {
        const auto last = log.last_until(time);
        REQUIRE(last.number == count_until(time) - 1);
        REQUIRE(std::pair(last.time, *last.fact) == plain[static_cast<std::size_t>(last.number)]);
        REQUIRE(log.at(last.number).time == last.time);

        // Wherever it claims to be steady, the last event moves on with the time, or stays.
        const picoseconds steady = std::min(log.steady_for(time, period), now - time);
        for (picoseconds later = period; later <= steady; later += period) {
            const auto& [then, fact] = plain[static_cast<std::size_t>(count_until(time + later) - 1)];
            REQUIRE((then == last.time + later || then == last.time));
            REQUIRE(fact == *last.fact);
        }
        longest_steady = std::max(longest_steady, steady);
    }
    CHECK(longest_steady > 3 * period);

    log.forget_before(now / 2);
    CHECK(!log.at(0));
    CHECK(log.last_until(now / 2).number == count_until(now / 2) - 1);
}

} // namespace afesim::test
