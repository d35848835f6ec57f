// What the Highway kernels share. Included once per instruction set, hence the toggled guard.
#if defined(AFESIM_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AFESIM_LANES_INL
#undef AFESIM_LANES_INL
#else
#define AFESIM_LANES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr std::size_t max_lanes = 16;
using float_tag = hn::CappedTag<float, max_lanes>;
using uint_tag = hn::RebindToUnsigned<float_tag>;
using int_tag = hn::RebindToSigned<float_tag>;
using floats = hn::Vec<float_tag>;
using uints = hn::Vec<uint_tag>;

HWY_INLINE floats all(float value) { return hn::Set(float_tag{}, value); }
HWY_INLINE uints all_bits(std::uint32_t value) { return hn::Set(uint_tag{}, value); }

HWY_INLINE floats lane_numbers() {
    HWY_ALIGN static constexpr float numbers[max_lanes] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return hn::Load(float_tag{}, numbers);
}

HWY_INLINE float last_lane(floats values) { return hn::GetLane(hn::Reverse(float_tag{}, values)); }

/// Each lane takes the value of the one so many below it, or 0.
HWY_INLINE floats shifted_up(floats values, std::size_t lanes) {
    const floats source = hn::Sub(lane_numbers(), all(static_cast<float>(lanes)));
    const auto indices = hn::IndicesFromVec(float_tag{}, hn::ConvertTo(int_tag{}, hn::Max(source, all(0))));
    return hn::IfThenElseZero(hn::Ge(source, all(0)), hn::TableLookupLanes(values, indices));
}

inline constexpr std::size_t doubling_steps = 4;

/// Calls `body(step)` while 2 to the power of `step` is less than a vector's lanes.
template <class Body>
HWY_INLINE void for_each_doubling(const Body& body) {
    const std::size_t lanes = hn::Lanes(float_tag{});
    if (lanes > 1) body(0);
    if (lanes > 2) body(1);
    if (lanes > 4) body(2);
    if (lanes > 8) body(3);
}

struct whole_vector {
    HWY_INLINE floats or_else(floats values, floats /*beyond_the_end*/) const { return values; }
    template <class Tag>
    HWY_INLINE hn::Vec<Tag> load(Tag tag, const hn::TFromD<Tag>* from) const {
        return hn::LoadU(tag, from);
    }
    template <class Tag>
    HWY_INLINE void store(Tag tag, hn::Vec<Tag> values, hn::TFromD<Tag>* to) const {
        hn::StoreU(values, tag, to);
    }
};

/// The end of an array: touches only the first `count` lanes, and reads the others as 0.
struct partial_vector {
    std::size_t count;

    HWY_INLINE floats or_else(floats values, floats beyond_the_end) const {
        return hn::IfThenElse(hn::FirstN(float_tag{}, count), values, beyond_the_end);
    }
    template <class Tag>
    HWY_INLINE hn::Vec<Tag> load(Tag tag, const hn::TFromD<Tag>* from) const {
#if HWY_MEM_OPS_MIGHT_FAULT
        hn::TFromD<Tag> lanes[max_lanes] = {};
        std::copy_n(from, count, lanes);
        return hn::LoadU(tag, lanes);
#else
        return hn::MaskedLoad(hn::FirstN(tag, count), tag, from);
#endif
    }
    template <class Tag>
    HWY_INLINE void store(Tag tag, hn::Vec<Tag> values, hn::TFromD<Tag>* to) const {
#if HWY_MEM_OPS_MIGHT_FAULT
        hn::TFromD<Tag> lanes[max_lanes];
        hn::StoreU(values, tag, lanes);
        std::copy_n(lanes, count, to);
#else
        hn::BlendedStore(values, hn::FirstN(tag, count), tag, to);
#endif
    }
};

/// Calls `body(memory, index)` for each vector of an array; `memory` loads and stores it.
template <class Body>
HWY_INLINE void for_each_vector(std::size_t count, const Body& body) {
    const std::size_t lanes = hn::Lanes(float_tag{});
    std::size_t index = 0;
    for (; index + lanes <= count; index += lanes) body(whole_vector{}, index);
    if (index < count) body(partial_vector{count - index}, index);
}

inline constexpr std::uint32_t counter_factor = 0x9e3779b9;

/// The counters from `first` on, times that factor. A loop can move them on by adding.
HWY_INLINE uints scrambled_counters(std::uint32_t first) {
    const uints lanes = hn::BitCast(uint_tag{}, hn::ConvertTo(int_tag{}, lane_numbers()));
    return hn::Add(hn::Mul(lanes, all_bits(counter_factor)), all_bits(first * counter_factor));
}

/// 32 random bits for each scrambled counter. The key's halves enter in different rounds, so that two keys do not give
/// shifted copies of one sequence.
HWY_INLINE uints random_bits(std::uint64_t key, uints counters) {
    uints bits = hn::Add(counters, all_bits(static_cast<std::uint32_t>(key)));
    bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<16>(bits)), all_bits(0x21f0aaad));
    bits = hn::Xor(bits, all_bits(static_cast<std::uint32_t>(key >> 32)));
    bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), all_bits(0x735a2d97));
    return hn::Xor(bits, hn::ShiftRight<15>(bits));
}

/// Even over (0, 1], from the upper 31 bits.
HWY_INLINE floats unit_interval(uints bits) {
    const floats whole = hn::ConvertTo(float_tag{}, hn::BitCast(int_tag{}, hn::ShiftRight<1>(bits)));
    return hn::MulAdd(whole, all(0x1p-31F), all(0x1p-32F));
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
