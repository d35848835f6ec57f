#pragma once

#include <afesim/core/detail/cadence.hpp>

#include <array>
#include <initializer_list>

namespace afesim::detail {

/// A weighted sum of recurring times whose weights add up to 0, such as the interval between two edges. Only jitter
/// makes it differ from period to period. Counts are of the periods after the present one.
class time_sum {
public:
    struct term {
        recurring time;
        double weight = 0;
    };

    /// At most four terms. No offset of theirs is larger than `reach`.
    time_sum(std::initializer_list<term> terms, picoseconds reach);
    static time_sum between(const recurring& from, const recurring& to, picoseconds reach) {
        time_sum interval;
        interval.nominal_ = static_cast<double>(to.nominal() - from.nominal());
        if (to.offsets == from.offsets) return interval;
        if (to.offsets != nullptr) interval.add_edge(to.offsets, 1, reach);
        if (from.offsets != nullptr) interval.add_edge(from.offsets, -1, reach);
        return interval;
    }

    double at(std::size_t periods) const;
    /// For how many periods in a row it stays within the bounds.
    std::size_t periods_within(double low, double high, std::size_t count) const;
    /// The same for staying under `threshold`, or for staying at it or over it, whichever it does now.
    std::size_t periods_on_its_side(double threshold, std::size_t count) const;
    std::size_t count_below(double threshold, std::size_t count) const;
    /// How many periods on it is least.
    std::size_t least(std::size_t count) const;

private:
    time_sum() = default;
    void add_edge(const float* offsets, double sign, picoseconds reach) {
        offsets_[terms_] = offsets;
        weights_[terms_++] = sign;
        spread_ += static_cast<double>(reach);
    }

    /// Calls `take(first, deviations, length)` with one batch after another, until it returns false.
    template <class Take>
    void for_each_batch(std::size_t count, const Take& take) const;

    double nominal_ = 0;
    double spread_ = 0; ///< It never differs more than this from the nominal value.
    std::array<const float*, 4> offsets_{};
    std::array<double, 4> weights_{};
    std::size_t terms_ = 0;
};

/// For how many periods the two keep their order, as each comes between two comings of the other.
std::size_t periods_in_order(const recurring& a, const recurring& b, picoseconds reach, std::size_t count);

} // namespace afesim::detail
