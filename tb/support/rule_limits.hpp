#pragma once

#include "tb/support/pin_bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

/// Checks a timing rule on both sides of its limit, on fresh benches that have a pin_bench named `pins`.
template <class Bench>
struct rule_limits {
    /// `scenario(bench, time)` makes the rule's time equal to `time`. `past` is -1 for a minimum and 1 for a maximum.
    template <class Scenario>
    static void check(const std::string& rule, picoseconds limit, severity level, const Scenario& scenario,
                      picoseconds past = -1) {
        INFO(rule);
        Bench at_limit;
        scenario(at_limit, limit);
        CHECK(at_limit.pins.broken(rule) == nullptr);

        Bench past_limit;
        scenario(past_limit, limit + past);
        const violation* broken = past_limit.pins.broken(rule);
        REQUIRE(broken != nullptr);
        CHECK(broken->level == level);
        CHECK(broken->measured == limit + past);
        CHECK(broken->limit == limit);
    }

    /// `change(bench.timing, time)` moves an edge of the pixel.
    template <class Change>
    static void check_pixel(const std::string& rule, picoseconds limit, severity level, const Change& change) {
        check(rule, limit, level, [&](Bench& afe, picoseconds time) {
            change(afe.timing, time);
            afe.pixels(0, 4);
        });
    }

    /// `change(serial_timing, time)` moves an edge of a 16-bit frame.
    template <class Change>
    static void check_serial(const std::string& rule, picoseconds limit, const Change& change) {
        check(rule, limit, severity::error, [&](Bench& afe, picoseconds time) {
            serial_timing timing;
            change(timing, time);
            afe.pins.send_bits(0x1155, 16, timing);
        });
    }
};

} // namespace afesim::test
