#include <afesim/core/detail/noise.hpp>

#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/core/detail/noise_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

/// The two numbers of a Box-Muller pair lie half a block apart, whatever the vector's width.
constexpr std::size_t block_size = 2 * max_lanes;
static_assert(block_size == normal_block);

/// -2 ln x, to 2e-7, through the series for artanh. Half the work of Highway's Log.
HWY_INLINE floats minus_two_log(floats x) {
    const int_tag ints;
    const auto bits = hn::BitCast(ints, x);
    const auto exponent = hn::ShiftRight<23>(hn::Sub(bits, hn::Set(ints, 0x3f3504f3))); // Mantissa in [0.707, 1.414).
    const floats mantissa = hn::BitCast(float_tag{}, hn::Sub(bits, hn::ShiftLeft<23>(exponent)));
    const floats s = hn::Div(hn::Sub(mantissa, all(1)), hn::Add(mantissa, all(1)));
    const floats s2 = hn::Mul(s, s);
    floats series = hn::MulAdd(s2, all(-4.0F / 7), all(-4.0F / 5));
    series = hn::MulAdd(s2, hn::MulAdd(s2, series, all(-4.0F / 3)), all(-4));
    return hn::MulAdd(hn::ConvertTo(float_tag{}, exponent), all(-1.38629436F), hn::Mul(s, series));
}

/// Stores the two sides of a radius at a random angle.
HWY_INLINE void turn(floats radius, uints angle_bits, float* first, float* second) {
    const float_tag tag;
    // Half a circle keeps the Taylor series short; the lowest bit mirrors it into the other half.
    const floats angle = hn::Mul(hn::ConvertTo(tag, hn::BitCast(int_tag{}, angle_bits)), all(1.57079633F * 0x1p-31F));
    const floats a2 = hn::Mul(angle, angle);
    floats sine = hn::MulAdd(a2, all(1.0F / 362880), all(-1.0F / 5040));
    sine = hn::MulAdd(a2, hn::MulAdd(a2, hn::MulAdd(a2, sine, all(1.0F / 120)), all(-1.0F / 6)), all(1));
    floats cosine = hn::MulAdd(a2, all(1.0F / 40320), all(-1.0F / 720));
    cosine = hn::MulAdd(a2, hn::MulAdd(a2, hn::MulAdd(a2, cosine, all(1.0F / 24)), all(-0.5F)), all(1));
    const floats mirror = hn::BitCast(tag, hn::ShiftLeft<31>(angle_bits));
    hn::StoreU(hn::Mul(hn::Mul(radius, angle), sine), tag, first);
    hn::StoreU(hn::Xor(hn::Mul(radius, cosine), mirror), tag, second);
}

/// Calls `body(first, second)` with the places of each vector of pairs.
template <class Body>
HWY_INLINE void for_each_pair(float* values, std::size_t blocks, const Body& body) {
    for (float* block = values; block != values + blocks * block_size; block += block_size)
        for (std::size_t lane = 0; lane < max_lanes; lane += hn::Lanes(float_tag{}))
            body(block + lane, block + max_lanes + lane);
}

/// Box-Muller, in passes: as one chain of dependent steps it is too long for a processor to overlap with the next.
void gaussian_group(noise_key radius_key, noise_key angle_key, std::uint32_t first_pair, std::size_t blocks,
                    float* out) {
    const float_tag tag;
    uints pairs = scrambled_counters(first_pair);
    for_each_pair(out, blocks, [&](float* first, float* second) HWY_ATTR {
        hn::StoreU(unit_interval(random_bits(radius_key, pairs)), tag, first);
        hn::StoreU(hn::BitCast(tag, random_bits(angle_key, pairs)), tag, second);
        pairs = hn::Add(pairs, all_bits(static_cast<std::uint32_t>(hn::Lanes(tag)) * counter_factor));
    });
    for_each_pair(out, blocks, [=](float* first, float*) HWY_ATTR {
        hn::StoreU(hn::Abs(minus_two_log(hn::LoadU(tag, first))), tag, first);
    });
    for_each_pair(out, blocks, [=](float* first, float* second) HWY_ATTR {
        turn(hn::Sqrt(hn::LoadU(tag, first)), hn::BitCast(uint_tag{}, hn::LoadU(tag, second)), first, second);
    });
}

void gaussian_blocks(noise_key key, std::uint64_t first_block, std::size_t blocks, float* out) {
    constexpr std::uint64_t blocks_per_key = 1024; // Keeps the 32-bit counters far from wrapping.
    for (std::uint64_t block = first_block; block < first_block + blocks;) {
        const std::uint64_t group = block / blocks_per_key;
        const std::uint64_t stop = std::min(first_block + blocks, (group + 1) * blocks_per_key);
        gaussian_group(derive(key, 2 * group), derive(key, 2 * group + 1),
                       static_cast<std::uint32_t>(block % blocks_per_key * max_lanes), stop - block,
                       out + (block - first_block) * block_size);
        block = stop;
    }
}

/// No count of a small mean comes near the last.
inline constexpr auto reciprocals = [] {
    std::array<float, 128> of{};
    for (std::size_t i = 1; i < of.size(); ++i) of[i] = 1.0F / static_cast<float>(i);
    return of;
}();

/// Walks up the distribution function until it passes `uniform`.
HWY_INLINE floats invert_poisson(floats mean, floats uniform) {
    const float_tag tag;
    floats term = hn::Exp(tag, hn::Neg(mean));
    floats remaining = hn::Sub(uniform, term);
    floats count = hn::Zero(tag);
    for (std::size_t step = 1;; ++step) {
        // Rounding can leave the sum just short of 1, so a lane also stops once its terms have died away.
        const auto climbing =
            hn::And(hn::Gt(remaining, hn::Zero(tag)), hn::Or(hn::Gt(term, all(1e-8F)), hn::Lt(count, mean)));
        if (hn::AllFalse(tag, climbing)) return count;
        count = hn::Add(count, hn::IfThenElseZero(climbing, all(1)));
        term = hn::IfThenElseZero(
            climbing, hn::Mul(term, hn::Mul(mean, all(reciprocals[std::min(step, reciprocals.size() - 1)]))));
        remaining = hn::Sub(remaining, term);
    }
}

void poisson_counts(noise_key key, const float* means, const float* normals, float ceiling, std::size_t count,
                    float* counts) {
    const float_tag tag;
    for_each_vector(count, [=](auto memory, std::size_t i) HWY_ATTR {
        const floats mean = memory.load(tag, means + i);
        // A frame of means is larger than the nearer caches, and its next row follows this one.
        __builtin_prefetch(means + i + count);
        const floats z = memory.load(tag, normals + i);
        // Cornish-Fisher. Rounding adds 1/12 to the variance and the skew term 1/18, so both are taken off first.
        const floats spread = hn::Sqrt(hn::Abs(hn::Sub(mean, all(5.0F / 36))));
        const floats skew = hn::MulSub(hn::Mul(z, all(1.0F / 6)), z, all(1.0F / 6));
        floats drawn = hn::Round(hn::MulAdd(spread, z, hn::Add(mean, skew)));
        const auto small = hn::Lt(mean, all(24));
        if (!hn::AllFalse(tag, small)) {
            const floats uniform = unit_interval(random_bits(key, scrambled_counters(static_cast<std::uint32_t>(i))));
            drawn = hn::IfThenElse(small, invert_poisson(hn::IfThenElseZero(small, mean), uniform), drawn);
        }
        memory.store(tag, hn::Min(hn::Max(drawn, hn::Zero(tag)), all(ceiling)), counts + i);
    });
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(gaussian_blocks);
HWY_EXPORT(poisson_counts);

void gaussian_stream::generate(std::uint64_t position, std::size_t count) {
    constexpr std::size_t block_size = HWY_NAMESPACE::block_size;
    constexpr std::size_t read_ahead = 256;
    const std::uint64_t first = position - position % block_size;
    const std::size_t blocks = (position - first + count + read_ahead) / block_size;
    if (values_.size() < blocks * block_size) values_.resize(blocks * block_size);
    // What was read ahead is kept.
    const std::size_t kept = first >= first_ && first < end_ ? end_ - first : 0;
    if (kept != 0) std::memmove(values_.data(), values_.data() + (first - first_), kept * sizeof(float));
    first_ = first;
    end_ = first + blocks * block_size;
    HWY_DYNAMIC_DISPATCH(gaussian_blocks)
    (key_, (first + kept) / block_size, blocks - kept / block_size, values_.data() + kept);
}

void draw_normals(noise_key key, std::size_t blocks, float* out) {
    HWY_DYNAMIC_DISPATCH(gaussian_blocks)(key, 0, blocks, out);
}

void draw_poisson(noise_key key, const float* means, const float* normals, float ceiling, std::size_t count,
                  float* counts) {
    HWY_DYNAMIC_DISPATCH(poisson_counts)(key, means, normals, ceiling, count, counts);
}

} // namespace afesim::detail
#endif
