#pragma once

#include "tb/support/pin_bench.hpp"

#include <optional>
#include <random>

namespace afesim::test::verdict {

using random_source = std::mt19937_64;

/// From `low` to `high`, and often at one of them.
picoseconds draw_time(random_source& random, picoseconds low, picoseconds high);

/// The edges of a pixel or of a register access, with a datasheet's limits on the times between them. It knows nothing
/// of the models' rules.
class sketch {
public:
    struct edge {
        detail::pin input;
        unsigned level = 0;
        bool is_level = false; ///< The pin leaves its rest level once a line, and comes back some pixels later.
        bool is_fixed = false; ///< No breach moves it.
        picoseconds time = 0;
    };
    struct limit {
        std::string rule; ///< Empty if the limit only keeps the edges in their order.
        std::size_t from = 0;
        std::size_t to = 0;
        picoseconds min = 1;
        picoseconds max = never;
        bool to_next_pixel = false;
        bool is_signed = false; ///< A breach may make the time negative.

        limit& next() { return to_next_pixel = true, *this; }
        limit& either_order() { return is_signed = true, *this; }
    };
    /// One edge that is out of place, once.
    struct slip {
        std::size_t edge = 0;
        picoseconds time = 0;
    };

    /// The period need not be a whole number of picoseconds. An access has none.
    explicit sketch(double period = 0) : period_(period) {}

    std::size_t add(const detail::pin& input, unsigned level, bool is_fixed = false);
    std::size_t add_level(const detail::pin& input);
    limit& require(std::string rule, std::size_t from, std::size_t to, picoseconds min, picoseconds max = never);
    limit& order(std::size_t from, std::size_t to) { return require("", from, to, 1); }

    /// Puts the edges at random times within the limits. Returns false if the period leaves no room for them.
    bool draw(random_source& random);
    /// Breaks one limit of this rule and no other. Empty if the edges' places allow none.
    std::optional<slip> draw_breach(random_source& random, const std::string& rule) const;

    double period() const { return period_; }
    const std::vector<edge>& edges() const { return edges_; }
    const std::vector<limit>& limits() const { return limits_; }

private:
    struct range {
        picoseconds low = long_ago;
        picoseconds high = never;
    };

    /// Of the difference between the two edges' times.
    range allowed(const limit& each) const;
    /// Of the limit's `to` edge, or of its `from` edge, for a difference within `wanted`.
    range place_for(const limit& each, bool moves_to, range wanted) const;
    /// Where an edge can go, in every pixel or, if it is to break one end of a limit, in one.
    range room_for(std::size_t index, const limit* broken = nullptr, bool moves_to = false) const;
    bool find_earliest_times();

    double period_;
    std::vector<edge> edges_;
    std::vector<limit> limits_;
};

} // namespace afesim::test::verdict
