#include <afesim/core/detail/noise.hpp>

#include <cmath>

namespace afesim::detail {

double gaussian_at(noise_key key, std::uint64_t position) {
    constexpr double two_pi = 6.283185307179586;
    return std::sqrt(-2 * std::log(uniform_at(key, 2 * position))) *
           std::cos(two_pi * uniform_at(key, 2 * position + 1));
}

} // namespace afesim::detail
