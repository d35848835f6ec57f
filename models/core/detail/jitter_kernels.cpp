#include <afesim/core/detail/jitter_math.hpp>

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/core/detail/jitter_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

/// 1 - exp(-x) for x >= 0, with a float's relative precision however small that is.
HWY_INLINE floats loss_after(floats time_constants) {
    const floats y = hn::Neg(hn::Min(time_constants, all(30)));
    const floats halvings = hn::Round(hn::Mul(y, all(1.44269504F)));
    const floats r = hn::NegMulAdd(halvings, all(0.693147181F), y);
    floats series = hn::MulAdd(r, all(1.0F / 5040), all(1.0F / 720));
    for (const float factor : {1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1.0F})
        series = hn::MulAdd(r, series, all(factor));
    const int_tag ints;
    const floats scale =
        hn::BitCast(float_tag{}, hn::ShiftLeft<23>(hn::Add(hn::ConvertTo(ints, halvings), hn::Set(ints, 127))));
    return hn::NegMulAdd(hn::Mul(scale, r), series, hn::Sub(all(1), scale));
}

/// The time from one recurring time to another, in picoseconds.
struct interval {
    interval(const recurring& first, const recurring& second)
        : nominal(static_cast<float>(second.nominal() - first.nominal())), from(first.offsets), to(second.offsets) {}

    template <class Memory>
    HWY_INLINE floats load(Memory memory, std::size_t i) const {
        const float_tag tag;
        floats offset = to != nullptr ? memory.load(tag, to + i) : hn::Zero(tag);
        if (from != nullptr) offset = hn::Sub(offset, memory.load(tag, from + i));
        return hn::Add(offset, all(nominal));
    }

    float nominal;
    const float* from;
    const float* to;
};

HWY_INLINE floats per_picosecond(double rate_per_s) { return all(static_cast<float>(rate_per_s * 1e-12)); }

void scale_and_round(float* values, std::size_t count, float scale) {
    const float_tag tag;
    for_each_vector(count, [=](auto memory, std::size_t i) HWY_ATTR {
        memory.store(tag, hn::Round(hn::Mul(memory.load(tag, values + i), all(scale))), values + i);
    });
}

void losses_between(const recurring& from, const recurring& to, double tau_s, std::size_t count, float* losses) {
    const float_tag tag;
    const interval length(from, to);
    const floats rate = per_picosecond(1 / tau_s);
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        memory.store(tag, loss_after(hn::Mul(hn::ZeroIfNegative(length.load(memory, i)), rate)), losses + i);
    });
}

void settle_levels(const float* levels, const float* targets, const float* losses, std::size_t count, float* out) {
    const float_tag tag;
    for_each_vector(count, [=](auto memory, std::size_t i) HWY_ATTR {
        const floats level = levels != nullptr ? memory.load(tag, levels + i) : hn::Zero(tag);
        const floats error = hn::Sub(memory.load(tag, targets + i), level);
        memory.store(tag, hn::MulAdd(memory.load(tag, losses + i), error, level), out + i);
    });
}

/// As decay_filter, in doubling steps.
void follow_losses(const float* in, const float* losses, double state, std::size_t count, float* out) {
    const float_tag tag;
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        floats own = memory.load(tag, in + i);
        floats loss = memory.load(tag, losses + i);
        for_each_doubling([&](std::size_t step) HWY_ATTR {
            const floats kept = hn::Sub(all(1), loss);
            own = hn::MulAdd(shifted_up(own, std::size_t{1} << step), kept, own);
            loss = hn::MulAdd(shifted_up(loss, std::size_t{1} << step), kept, loss);
        });
        const floats before = all(static_cast<float>(state));
        memory.store(tag, hn::Add(hn::NegMulAdd(before, loss, before), own), out + i);
        state = (1.0 - last_lane(loss)) * state + last_lane(own);
    });
}

void sample_within(const video_piece& piece, const recurring& time, std::size_t count, float* out) {
    const float_tag tag;
    const interval since_start(piece.start, time);
    const floats rate = per_picosecond(1 / piece.tau_s);
    const floats shift = all(static_cast<float>(piece.shift_v));
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        const floats elapsed = since_start.load(memory, i);
        const floats level = memory.load(tag, piece.levels + i);
        const floats error = hn::Sub(memory.load(tag, piece.targets + i), level);
        const floats voltage = hn::MulAdd(loss_after(hn::Mul(hn::ZeroIfNegative(elapsed), rate)), error, level);
        memory.store(tag,
                     hn::IfThenElse(hn::Gt(elapsed, hn::Zero(tag)), hn::Add(voltage, shift), memory.load(tag, out + i)),
                     out + i);
    });
}

/// The video's error reaches the filter by the difference of two decays. That is worked out as the slower decay times
/// the loss at the difference of their rates, which stays precise when the two are close.
void follow_within(const video_piece& piece, const recurring& from, const recurring& to, double tau_s,
                   bool may_have_begun, std::size_t count, float* states) {
    const float_tag tag;
    const interval whole(piece.start, piece.end);
    const interval until_from(piece.start, from);
    const interval until_to(piece.start, to);
    const double rates_apart = std::max(std::abs(1 / tau_s - 1 / piece.tau_s), 1e-7 / tau_s);
    const floats video_rate = per_picosecond(1 / piece.tau_s);
    const floats slow_rate = per_picosecond(1 / std::max(tau_s, piece.tau_s));
    const floats rate_apart = per_picosecond(rates_apart);
    const floats gain = all(static_cast<float>(1 / (tau_s * rates_apart)));
    const floats filter_is_quick = all(tau_s < piece.tau_s ? 1.0F : 0.0F);
    const floats shift = all(static_cast<float>(piece.shift_v));
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        const floats target = memory.load(tag, piece.targets + i);
        floats error = hn::Sub(memory.load(tag, piece.levels + i), target);
        floats length = hn::Min(whole.load(memory, i), until_to.load(memory, i));
        if (may_have_begun) {
            const floats passed = hn::ZeroIfNegative(until_from.load(memory, i));
            error = hn::NegMulAdd(error, loss_after(hn::Mul(passed, video_rate)), error);
            length = hn::Sub(length, passed);
        }
        length = hn::ZeroIfNegative(length);
        const floats slow = loss_after(hn::Mul(length, slow_rate));
        const floats apart = hn::Mul(hn::Sub(all(1), slow), loss_after(hn::Mul(length, rate_apart)));
        const floats state = memory.load(tag, states + i);
        const floats to_go = hn::Sub(hn::Add(target, shift), state);
        const floats followed = hn::MulAdd(hn::MulAdd(apart, filter_is_quick, slow), to_go, state);
        memory.store(tag, hn::MulAdd(hn::Mul(apart, gain), error, followed), states + i);
    });
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(scale_and_round);
HWY_EXPORT(losses_between);
HWY_EXPORT(settle_levels);
HWY_EXPORT(follow_losses);
HWY_EXPORT(sample_within);
HWY_EXPORT(follow_within);

void round_scaled(float* values, std::size_t count, double scale) {
    HWY_DYNAMIC_DISPATCH(scale_and_round)(values, count, static_cast<float>(scale));
}

void find_losses(const recurring& from, const recurring& to, double tau_s, std::size_t count, float* losses) {
    HWY_DYNAMIC_DISPATCH(losses_between)(from, to, tau_s, count, losses);
}

void settle(const float* levels, const float* targets, const float* losses, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(settle_levels)(levels, targets, losses, count, out);
}

void loss_filter(const float* in, const float* losses, double state, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(follow_losses)(in, losses, state, count, out);
}

void sample_piece(const video_piece& piece, const recurring& time, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(sample_within)(piece, time, count, out);
}

void follow_piece(const video_piece& piece, const recurring& from, const recurring& to, double tau_s, std::size_t count,
                  float* states) {
    const bool may_have_begun = piece.start.nominal() < from.nominal() + 2 * piece.reach;
    HWY_DYNAMIC_DISPATCH(follow_within)(piece, from, to, tau_s, may_have_begun, count, states);
}

} // namespace afesim::detail
#endif
