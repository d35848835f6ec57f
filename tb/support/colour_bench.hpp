#pragma once

#include "tb/support/pin_bench.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace afesim::test {

using colour_volts = std::array<double, 3>;

template <class Parameters>
Parameters ideal_die() {
    Parameters values;
    values.ideal = true;
    return values;
}

/// A scanner chip on a pin_bench, and the words that it has put out.
template <class Logic, class Parameters>
class colour_bench {
public:
    explicit colour_bench(const Parameters& values = ideal_die<Parameters>(), detail::pin_mask unconnected = 0)
        : chip(values), pins(chip, unconnected) {}

    void set_video(const colour_volts& levels_v, picoseconds delay = 0) {
        for (unsigned i = 0; i < levels_v.size(); ++i) pins.set_voltage(chip.description().pins[i], levels_v[i], delay);
    }
    unsigned stored(unsigned address, unsigned bank = 0) const {
        return chip.registers().written().value(address, bank);
    }
    /// Every `step`th word from `first`.
    std::vector<double> series(std::size_t first, std::size_t step = 1) const {
        std::vector<double> picked;
        for (std::size_t i = first; i < words.size(); i += step) picked.push_back(words[i]);
        return picked;
    }

    Logic chip;
    pin_bench pins;
    colour_volts black_v{};
    std::vector<detail::bus_word> words;
};

/// Over the length of the shorter series.
inline double covariance(const std::vector<double>& a, const std::vector<double>& b) {
    const auto count = static_cast<std::ptrdiff_t>(std::min(a.size(), b.size()));
    const auto mean = [count](double sum) { return sum / static_cast<double>(count); };
    return mean(std::inner_product(a.begin(), a.begin() + count, b.begin(), 0.0)) -
           mean(std::accumulate(a.begin(), a.begin() + count, 0.0)) *
               mean(std::accumulate(b.begin(), b.begin() + count, 0.0));
}

inline double correlation(const std::vector<double>& a, const std::vector<double>& b) {
    return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

} // namespace afesim::test
