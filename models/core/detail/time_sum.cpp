#include <afesim/core/detail/time_sum.hpp>

#include <afesim/core/detail/vector_math.hpp>

#include <cmath>

namespace afesim::detail {

time_sum::time_sum(std::initializer_list<term> terms, picoseconds reach) {
    const picoseconds origin = terms.begin()->time.time;
    for (const auto& [time, weight] : terms) {
        nominal_ += weight * static_cast<double>(time.nominal() - origin);
        if (time.offsets == nullptr) continue;
        // An edge's jitter cancels against itself.
        const auto place = static_cast<std::size_t>(
            std::find(offsets_.begin(), offsets_.begin() + static_cast<std::ptrdiff_t>(terms_), time.offsets) -
            offsets_.begin());
        offsets_[place] = time.offsets;
        weights_[place] += weight;
        terms_ = std::max(terms_, place + 1);
    }
    for (const double weight : weights_) spread_ += std::abs(weight) * static_cast<double>(reach);
}

double time_sum::at(std::size_t periods) const {
    double sum = nominal_;
    for (std::size_t i = 0; i < terms_; ++i) sum += weights_[i] * offsets_[i][periods];
    return sum;
}

template <class Take>
void time_sum::for_each_batch(std::size_t count, const Take& take) const {
    constexpr std::size_t batch = 512;
    alignas(64) float deviations[batch];
    for (std::size_t first = 0; first < count; first += batch) {
        const std::size_t length = std::min(batch, count - first);
        weighted terms[4];
        for (std::size_t i = 0; i < terms_; ++i) terms[i] = {offsets_[i] + 1 + first, weights_[i]};
        if (!take(first, deviations, length, weighted_sum(terms, terms_, {}, length, deviations))) return;
    }
}

std::size_t time_sum::periods_within(double low, double high, std::size_t count) const {
    low -= nominal_;
    high -= nominal_;
    if (low <= -spread_ && high >= spread_) return count;
    std::size_t within = count;
    for_each_batch(count, [&](std::size_t first, const float* values, std::size_t length, bounds range) {
        if (range.lie_within(low, high)) return true;
        const auto is_outside = [&](float value) { return value < low || value > high; };
        within = first + static_cast<std::size_t>(std::find_if(values, values + length, is_outside) - values);
        return false;
    });
    return within;
}

std::size_t time_sum::periods_on_its_side(double threshold, std::size_t count) const {
    // Sums of whole picoseconds never come nearer.
    const double border = threshold - 0.5;
    return at(0) < border ? periods_within(-HUGE_VAL, border, count) : periods_within(border, HUGE_VAL, count);
}

std::size_t time_sum::count_below(double threshold, std::size_t count) const {
    threshold -= nominal_;
    if (std::abs(threshold) > spread_) return threshold < 0 ? 0 : count;
    std::size_t below = 0;
    for_each_batch(count, [&](std::size_t, const float* values, std::size_t length, bounds range) {
        if (range.low < threshold) below += detail::count_below(values, length, threshold);
        return true;
    });
    return below;
}

std::size_t time_sum::least(std::size_t count) const {
    std::size_t found = 0;
    float lowest = bounds{}.low;
    for_each_batch(count, [&](std::size_t first, const float* values, std::size_t length, bounds range) {
        if (range.low < lowest) found = 1 + first + find_value(values, length, range.low);
        lowest = std::min(lowest, range.low);
        return true;
    });
    return found;
}

std::size_t periods_in_order(const recurring& a, const recurring& b, picoseconds reach, std::size_t count) {
    if (a.offsets == b.offsets) return count;
    const recurring before = a.last_until(b.time);
    count = time_sum::between(before, b, reach).periods_within(0.5, HUGE_VAL, before.time == b.time ? 0 : count);
    return time_sum::between(b, before.later(1), reach).periods_within(0.5, HUGE_VAL, count);
}

} // namespace afesim::detail
