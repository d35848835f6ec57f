#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <new>
#include <vector>

namespace afesim::detail {

/// A vector that straddles two cache lines takes twice as long to load or store.
template <class Value>
struct cache_aligned {
    using value_type = Value;
    static constexpr std::align_val_t cache_line{64};

    cache_aligned() = default;
    template <class Other>
    explicit cache_aligned(const cache_aligned<Other>&) {}

    Value* allocate(std::size_t count) {
        return static_cast<Value*>(::operator new(count * sizeof(Value), cache_line));
    }
    void deallocate(Value* memory, std::size_t) { ::operator delete(memory, cache_line); }
    bool operator==(const cache_aligned&) const { return true; }
    bool operator!=(const cache_aligned&) const { return false; }
};

template <class Value>
using aligned_vector = std::vector<Value, cache_aligned<Value>>;

/// Working memory that only grows, so that a line allocates nothing.
template <class Value>
class scratch {
public:
    scratch() = default;
    /// It is no part of its owner's state, so copies leave it out.
    scratch(const scratch&) {}
    scratch& operator=(const scratch&) { return *this; } // NOLINT(bugprone-unhandled-self-assignment,cert-oop54-cpp)
    ~scratch() = default;

    Value* take(std::size_t count) {
        if (values_.size() < count) values_.resize(count);
        return values_.data();
    }

private:
    aligned_vector<Value> values_;
};

/// Has no defaults, as clearing an array of these would cost as much as a short sum.
struct weighted {
    const float* values;
    double weight;
};

/// `start + step * i`
struct ramp {
    double start = 0;
    double step = 0;
};

/// The least and the greatest of some values.
struct bounds {
    float low = std::numeric_limits<float>::infinity();
    float high = -std::numeric_limits<float>::infinity();

    bool lie_within(double least, double most) const { return low >= least && high <= most; }
    bounds with(bounds other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
};

inline constexpr std::size_t max_weighted_terms = 12;
/// Under a float's precision. Dropping such weights saves work, and keeps denormals, which are slow, out of the
/// kernels.
inline constexpr double negligible_weight = 1e-8;

/// out[i] = base(i) + the sum of weight * values[i]. `out` may be one of the inputs. A term of weight 0 is not read.
bounds weighted_sum(const weighted* terms, std::size_t term_count, const ramp& base, std::size_t count, float* out);

inline bounds weighted_sum(std::initializer_list<weighted> terms, const ramp& base, std::size_t count, float* out) {
    return weighted_sum(terms.begin(), terms.size(), base, count, out);
}

/// out[i] = decay * out[i - 1] + in.weight * (in.values[i] - origin), where out[-1] is `state`. `out` may be the input.
void decay_filter(weighted in, double origin, double decay, double state, std::size_t count, float* out);

/// out[i] = a[i] * b[i] + the added term. `out` may be one of the inputs.
bounds multiply(const float* a, const float* b, std::size_t count, float* out, weighted added = {nullptr, 0});

/// out[i] = in[i] * (1 - lost[i]) + in[i - 1] * lost[i - 1], up to i = count. What lies beyond `in` counts as 0.
void pass_on_losses(const float* in, const float* lost, std::size_t count, float* out);

bounds bounds_of(const float* values, std::size_t count);
inline bool all_within(const float* values, std::size_t count, double low, double high) {
    return bounds_of(values, count).lie_within(static_cast<float>(low), static_cast<float>(high));
}
std::size_t count_below(const float* values, std::size_t count, double threshold);
/// The first place of a value that is there.
std::size_t find_value(const float* values, std::size_t count, float wanted);

/// out[c * count + i] = in[i * columns + c], or `least` if that is more.
void deinterleave(const float* in, std::size_t columns, std::size_t count, float* out,
                  float least = -std::numeric_limits<float>::infinity());

} // namespace afesim::detail
