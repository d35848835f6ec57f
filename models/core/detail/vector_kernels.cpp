#include <afesim/core/detail/vector_math.hpp>

#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/core/detail/vector_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

/// As for_each_vector, with a body that returns a vector.
template <class Body>
HWY_INLINE bounds bounds_of_each(std::size_t count, const Body& body) {
    floats least = all(bounds{}.low);
    floats most = all(bounds{}.high);
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        const floats values = body(memory, i);
        least = hn::Min(least, memory.or_else(values, least));
        most = hn::Max(most, memory.or_else(values, most));
    });
    return {hn::GetLane(hn::MinOfLanes(float_tag{}, least)), hn::GetLane(hn::MaxOfLanes(float_tag{}, most))};
}

struct sum_term {
    const float* values;
    float weight;
};

/// The terms are arguments, so that they stay in registers.
template <class... Terms>
HWY_INLINE bounds sum_of(const ramp& base, std::size_t count, float* out, Terms... terms) {
    const float_tag tag;
    const floats start = all(static_cast<float>(base.start));
    const floats step = all(static_cast<float>(base.step));
    const floats lanes = all(static_cast<float>(hn::Lanes(tag)));
    floats index = lane_numbers();
    return bounds_of_each(count, [&](auto memory, std::size_t i) HWY_ATTR {
        floats sum = hn::MulAdd(index, step, start);
        ((sum = hn::MulAdd(memory.load(tag, terms.values + i), all(terms.weight), sum)), ...);
        memory.store(tag, sum, out + i);
        index = hn::Add(index, lanes);
        return sum;
    });
}

template <std::size_t... Index>
HWY_INLINE bounds sum_indexed([[maybe_unused]] const float* const* values, [[maybe_unused]] const float* weights,
                              const ramp& base, std::size_t count, float* out, std::index_sequence<Index...>) {
    return sum_of(base, count, out, sum_term{values[Index], weights[Index]}...);
}

template <std::size_t Terms>
bounds sum_fixed(const float* const* values, const float* weights, const ramp& base, std::size_t count, float* out) {
    return sum_indexed(values, weights, base, count, out, std::make_index_sequence<Terms>{});
}

bounds sum_terms(const weighted* terms, std::size_t term_count, const ramp& base, std::size_t count, float* out) {
    using kernel = bounds (*)(const float* const*, const float*, const ramp&, std::size_t, float*);
    static constexpr kernel by_count[] = {sum_fixed<0>, sum_fixed<1>, sum_fixed<2>, sum_fixed<3>,
                                          sum_fixed<4>, sum_fixed<5>, sum_fixed<6>, sum_fixed<7>};
    constexpr std::size_t widest = std::size(by_count) - 1;
    const float* values[max_weighted_terms];
    float weights[max_weighted_terms];
    std::size_t kept = 0;
    for (const weighted* term = terms; term != terms + term_count; ++term) {
        values[kept] = term->values;
        weights[kept] = static_cast<float>(term->weight);
        kept += term->weight != 0 ? 1 : 0;
    }
    if (kept <= widest) return by_count[kept](values, weights, base, count, out);

    sum_fixed<widest>(values, weights, base, count, out);
    values[widest - 1] = out;
    weights[widest - 1] = 1;
    return by_count[kept - widest + 1](values + widest - 1, weights + widest - 1, {}, count, out);
}

/// Within a vector, each lane takes in the ones before it in a few doubling steps. From vector to vector the state is
/// a double, as a slow decay would add up a float's rounding.
void follow_decay(weighted in, double origin, double decay, double state, std::size_t count, float* out) {
    const float_tag tag;
    float powers[doubling_steps];
    double whole_decay = decay;
    for (std::size_t step = 0; step < doubling_steps; ++step) {
        powers[step] = static_cast<float>(whole_decay);
        if (std::size_t{1} << step < hn::Lanes(tag)) whole_decay *= whole_decay;
        if (whole_decay < negligible_weight) whole_decay = 0;
    }
    const auto spread = [&](floats own) HWY_ATTR {
        for_each_doubling([&](std::size_t step) HWY_ATTR {
            own = hn::MulAdd(shifted_up(own, std::size_t{1} << step), all(powers[step]), own);
        });
        return own;
    };
    const floats of_state = spread(hn::IfThenElseZero(hn::FirstN(tag, 1), all(powers[0])));
    const floats weight = all(static_cast<float>(in.weight));
    const floats from = all(static_cast<float>(origin));
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        const floats own = spread(hn::Mul(hn::Sub(memory.load(tag, in.values + i), from), weight));
        memory.store(tag, hn::MulAdd(all(static_cast<float>(state)), of_state, own), out + i);
        state = whole_decay * state + last_lane(own);
    });
}

bounds multiply_arrays(const float* a, const float* b, std::size_t count, float* out, weighted added) {
    const float_tag tag;
    const floats weight = all(static_cast<float>(added.weight));
    return bounds_of_each(count, [=](auto memory, std::size_t i) HWY_ATTR {
        floats product = hn::Mul(memory.load(tag, a + i), memory.load(tag, b + i));
        if (added.values != nullptr) product = hn::MulAdd(memory.load(tag, added.values + i), weight, product);
        memory.store(tag, product, out + i);
        return product;
    });
}

void shift_losses(const float* in, const float* lost, std::size_t count, float* out) {
    const float_tag tag;
    out[0] = in[0] - in[0] * lost[0];
    for_each_vector(count - 1, [=](auto memory, std::size_t i) HWY_ATTR {
        const floats own = memory.load(tag, in + i + 1);
        const floats kept = hn::NegMulAdd(own, memory.load(tag, lost + i + 1), own);
        memory.store(tag, hn::MulAdd(memory.load(tag, in + i), memory.load(tag, lost + i), kept), out + i + 1);
    });
    out[count] = in[count - 1] * lost[count - 1];
}

bounds find_bounds(const float* values, std::size_t count) {
    return bounds_of_each(count,
                          [=](auto memory, std::size_t i) HWY_ATTR { return memory.load(float_tag{}, values + i); });
}

std::size_t count_lower(const float* values, std::size_t count, float threshold) {
    const float_tag tag;
    std::size_t below = 0;
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        below +=
            hn::CountTrue(tag, hn::Lt(memory.or_else(memory.load(tag, values + i), all(threshold)), all(threshold)));
    });
    return below;
}

std::size_t find_equal(const float* values, std::size_t count, float wanted) {
    const float_tag tag;
    std::size_t first = 0;
    while (first + hn::Lanes(tag) <= count && hn::AllFalse(tag, hn::Eq(hn::LoadU(tag, values + first), all(wanted))))
        first += hn::Lanes(tag);
    return static_cast<std::size_t>(std::find(values + first, values + count, wanted) - values);
}

void split_columns(const float* in, std::size_t columns, std::size_t count, float* out, float least) {
    const float_tag tag;
    std::size_t i = 0;
    for (; columns == 3 && i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        floats first, second, third;
        hn::LoadInterleaved3(tag, in + 3 * i, first, second, third);
        hn::StoreU(hn::Max(first, all(least)), tag, out + i);
        hn::StoreU(hn::Max(second, all(least)), tag, out + count + i);
        hn::StoreU(hn::Max(third, all(least)), tag, out + 2 * count + i);
    }
    for (std::size_t column = 0; column < columns; ++column)
        for (std::size_t rest = i; rest < count; ++rest)
            out[column * count + rest] = std::max(least, in[rest * columns + column]);
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(sum_terms);
HWY_EXPORT(follow_decay);
HWY_EXPORT(multiply_arrays);
HWY_EXPORT(shift_losses);
HWY_EXPORT(find_bounds);
HWY_EXPORT(count_lower);
HWY_EXPORT(find_equal);
HWY_EXPORT(split_columns);

bounds weighted_sum(const weighted* terms, std::size_t term_count, const ramp& base, std::size_t count, float* out) {
    return HWY_DYNAMIC_DISPATCH(sum_terms)(terms, term_count, base, count, out);
}

void decay_filter(weighted in, double origin, double decay, double state, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(follow_decay)(in, origin, decay, state, count, out);
}

bounds multiply(const float* a, const float* b, std::size_t count, float* out, weighted added) {
    return HWY_DYNAMIC_DISPATCH(multiply_arrays)(a, b, count, out, added);
}

void pass_on_losses(const float* in, const float* lost, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(shift_losses)(in, lost, count, out);
}

bounds bounds_of(const float* values, std::size_t count) { return HWY_DYNAMIC_DISPATCH(find_bounds)(values, count); }

std::size_t count_below(const float* values, std::size_t count, double threshold) {
    return HWY_DYNAMIC_DISPATCH(count_lower)(values, count, static_cast<float>(threshold));
}

std::size_t find_value(const float* values, std::size_t count, float wanted) {
    return HWY_DYNAMIC_DISPATCH(find_equal)(values, count, wanted);
}

void deinterleave(const float* in, std::size_t columns, std::size_t count, float* out, float least) {
    HWY_DYNAMIC_DISPATCH(split_columns)(in, columns, count, out, least);
}

} // namespace afesim::detail
#endif
