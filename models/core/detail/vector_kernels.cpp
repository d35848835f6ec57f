#include <afesim/core/detail/vector_math.hpp>

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/core/detail/vector_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

/// The number of terms is a constant, so that the weights stay in registers.
template <std::size_t Terms>
void sum_fixed(const weighted* terms, ramp base, std::size_t count, float* out) {
    const float_tag tag;
    const float* values[Terms + 1] = {};
    float weights[Terms + 1] = {};
    for (std::size_t term = 0; term != Terms; ++term) {
        values[term] = terms[term].values;
        weights[term] = static_cast<float>(terms[term].weight);
    }
    const floats start = all(static_cast<float>(base.start));
    const floats step = all(static_cast<float>(base.step));
    const floats lanes = all(static_cast<float>(hn::Lanes(tag)));
    floats index = hn::Iota(tag, 0);
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        floats sum = hn::MulAdd(index, step, start);
        for (std::size_t term = 0; term != Terms; ++term)
            sum = hn::MulAdd(memory.load(tag, values[term] + i), all(weights[term]), sum);
        memory.store(tag, sum, out + i);
        index = hn::Add(index, lanes);
    });
}

void sum_terms(const weighted* terms, std::size_t term_count, ramp base, std::size_t count, float* out) {
    using kernel = void (*)(const weighted*, ramp, std::size_t, float*);
    static constexpr kernel by_count[] = {sum_fixed<0>, sum_fixed<1>, sum_fixed<2>, sum_fixed<3>,
                                          sum_fixed<4>, sum_fixed<5>, sum_fixed<6>, sum_fixed<7>};
    constexpr std::size_t widest = std::size(by_count) - 1;
    by_count[std::min(term_count, widest)](terms, base, count, out);
    if (term_count <= widest) return;

    weighted rest[widest] = {{out, 1}};
    std::copy(terms + widest, terms + term_count, rest + 1);
    by_count[term_count - widest + 1](rest, {}, count, out);
}

/// Follows a decay a vector at a time, so that only one step in each vector waits for the one before. Moves `state`
/// on, and returns how many values it took.
std::size_t decay_by_vectors(const float* in, double decay, double& state, std::size_t count, float* out) {
    const float_tag tag;
    const std::size_t lanes = hn::Lanes(tag);
    if (lanes < 4 || count < 2 * lanes) return 0;
    // The response to one input: nothing before it, then the powers of the decay.
    float padded[2 * max_lanes + 1] = {};
    float* response = padded + lanes;
    double whole_decay = 1;
    for (std::size_t i = 0; i < lanes; ++i, whole_decay *= decay) response[i] = static_cast<float>(whole_decay);
    response[lanes] = static_cast<float>(whole_decay);

    double carried = state;
    std::size_t first = 0;
    for (; first + lanes <= count; first += lanes) {
        floats even = hn::Zero(tag);
        floats odd = hn::Zero(tag);
        for (std::size_t i = 0; i < lanes; i += 2) {
            even = hn::MulAdd(all(in[first + i]), hn::LoadU(tag, response - i), even);
            odd = hn::MulAdd(all(in[first + i + 1]), hn::LoadU(tag, response - i - 1), odd);
        }
        const floats own = hn::Add(even, odd);
        hn::StoreU(hn::MulAdd(all(static_cast<float>(carried)), hn::LoadU(tag, response + 1), own), tag, out + first);
        carried = whole_decay * carried + hn::GetLane(hn::Reverse(tag, own));
    }
    state = carried;
    return first;
}

void multiply_arrays(const float* a, const float* b, std::size_t count, float* out) {
    const float_tag tag;
    for_each_vector(count, [=](auto memory, std::size_t i) HWY_ATTR {
        memory.store(tag, hn::Mul(memory.load(tag, a + i), memory.load(tag, b + i)), out + i);
    });
}

bool within_bounds(const float* values, std::size_t count, float low, float high) {
    const float_tag tag;
    const std::size_t lanes = hn::Lanes(tag);
    if (count < lanes) return std::all_of(values, values + count, [=](float v) { return v >= low && v <= high; });
    floats least = hn::LoadU(tag, values + count - lanes);
    floats most = least;
    for (std::size_t i = 0; i + lanes <= count; i += lanes) {
        least = hn::Min(least, hn::LoadU(tag, values + i));
        most = hn::Max(most, hn::LoadU(tag, values + i));
    }
    return hn::AllTrue(tag, hn::And(hn::Ge(least, all(low)), hn::Le(most, all(high))));
}

std::uint32_t narrow(const std::uint32_t* words, std::size_t count, std::uint16_t* out) {
    const uint_tag tag;
    const hn::Rebind<std::uint16_t, uint_tag> halves;
    uints seen = hn::Zero(tag);
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        const uints word = hn::LoadU(tag, words + i);
        seen = hn::Or(seen, word);
        hn::StoreU(hn::DemoteTo(halves, hn::BitCast(int_tag{}, hn::And(word, all_bits(0xffff)))), halves, out + i);
    }
    std::uint32_t lanes[max_lanes] = {};
    hn::StoreU(seen, tag, lanes);
    std::uint32_t all_seen = 0;
    for (const std::uint32_t lane : lanes) all_seen |= lane;
    for (; i < count; ++i) {
        all_seen |= words[i];
        out[i] = static_cast<std::uint16_t>(words[i]);
    }
    return all_seen;
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(sum_terms);
HWY_EXPORT(decay_by_vectors);
HWY_EXPORT(multiply_arrays);
HWY_EXPORT(within_bounds);
HWY_EXPORT(narrow);

/// Far below a float's precision. Dropping such terms also keeps denormals, which are slow, out of the kernels.
constexpr double negligible_weight = 1e-9;

void weighted_sum(const weighted* terms, std::size_t term_count, ramp base, std::size_t count, float* out) {
    weighted kept[max_weighted_terms];
    std::size_t kept_count = 0;
    // Member by member: the caller has just stored them so, and one wide load would have to wait for both.
    for (const weighted* term = terms; term != terms + term_count; ++term) {
        kept[kept_count].values = term->values;
        kept[kept_count].weight = term->weight;
        kept_count += term->weight != 0 ? 1 : 0;
    }
    HWY_DYNAMIC_DISPATCH(sum_terms)(kept, kept_count, base, count, out);
}

void decay_filter(const float* in, double decay, double state, std::size_t count, float* out) {
    // A quick decay forgets within a few taps, and can be summed in parallel. A slow one has to be followed.
    weighted taps[max_weighted_terms];
    std::size_t tap_count = 0;
    double weight = 1;
    for (; weight > negligible_weight && tap_count < max_weighted_terms; weight *= decay)
        taps[tap_count++].weight = weight;
    const std::size_t followed = weight > negligible_weight ? count : std::min(count, tap_count);

    const std::size_t in_vectors =
        followed > max_weighted_terms ? HWY_DYNAMIC_DISPATCH(decay_by_vectors)(in, decay, state, count, out) : 0;
    for (std::size_t i = in_vectors; i < followed; ++i) {
        state = decay * state + in[i];
        out[i] = static_cast<float>(state);
    }
    if (followed == count) return;
    for (std::size_t tap = 0; tap < tap_count; ++tap) taps[tap].values = in + followed - tap;
    weighted_sum(taps, tap_count, {}, count - followed, out + followed);
}

void multiply(const float* a, const float* b, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(multiply_arrays)(a, b, count, out);
}

bool all_within(const float* values, std::size_t count, double low, double high) {
    return HWY_DYNAMIC_DISPATCH(within_bounds)(values, count, static_cast<float>(low), static_cast<float>(high));
}

std::uint32_t narrow_words(const std::uint32_t* words, std::size_t count, std::uint16_t* out) {
    return HWY_DYNAMIC_DISPATCH(narrow)(words, count, out);
}

} // namespace afesim::detail
#endif
