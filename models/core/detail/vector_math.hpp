#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

namespace afesim::detail {

/// Working memory that only grows, so that a line allocates nothing.
template <class Value>
class scratch {
public:
    Value* take(std::size_t count) {
        if (values_.size() < count) values_.resize(count);
        return values_.data();
    }

private:
    std::vector<Value> values_;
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

inline constexpr std::size_t max_weighted_terms = 12;

/// out[i] = base(i) + the sum of weight * values[i]. `out` may be one of the inputs. A term of weight 0 is not read.
void weighted_sum(const weighted* terms, std::size_t term_count, ramp base, std::size_t count, float* out);

inline void weighted_sum(std::initializer_list<weighted> terms, ramp base, std::size_t count, float* out) {
    weighted_sum(terms.begin(), terms.size(), base, count, out);
}

/// out[i] = decay * out[i - 1] + in[i], where out[-1] is `state`. The arrays must not overlap.
void decay_filter(const float* in, double decay, double state, std::size_t count, float* out);

/// out[i] = a[i] * b[i]. `out` may be one of the inputs.
void multiply(const float* a, const float* b, std::size_t count, float* out);

/// Whether low <= values[i] <= high throughout.
bool all_within(const float* values, std::size_t count, double low, double high);

/// Copies the low halves of `words` and returns the OR of all the words.
std::uint32_t narrow_words(const std::uint32_t* words, std::size_t count, std::uint16_t* out);

} // namespace afesim::detail
