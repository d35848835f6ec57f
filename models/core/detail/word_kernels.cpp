#include <afesim/core/detail/word_math.hpp>

#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/core/detail/word_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

HWY_INLINE uints widened(const std::uint16_t* words) {
    return hn::PromoteTo(uint_tag{}, hn::LoadU(hn::Rebind<std::uint16_t, uint_tag>{}, words));
}

/// Six columns are three of pairs, each pair in one lane, which are then widened where they lie.
HWY_INLINE void interleave_six(const std::uint16_t* const* columns, std::size_t i, std::uint32_t* out) {
    const uint_tag tag;
    const auto pair = [&](std::size_t first) HWY_ATTR {
        return hn::Or(widened(columns[first] + i), hn::ShiftLeft<16>(widened(columns[first + 1] + i)));
    };
    HWY_ALIGN std::uint32_t pairs[3 * max_lanes];
    hn::StoreInterleaved3(pair(0), pair(2), pair(4), tag, pairs);
    for (std::size_t part = 0; part < 3 * hn::Lanes(tag); part += hn::Lanes(tag)) {
        const uints both = hn::LoadU(tag, pairs + part);
        hn::StoreInterleaved2(hn::And(both, all_bits(0xffff)), hn::ShiftRight<16>(both), tag, out + 2 * part);
    }
}

void interleave(const std::uint16_t* const* columns, std::size_t width, std::size_t count, std::uint32_t* out) {
    const uint_tag tag;
    const std::size_t lanes = hn::Lanes(tag);
    std::size_t i = 0;
    for (; width == 1 && i + lanes <= count; i += lanes) hn::StoreU(widened(columns[0] + i), tag, out + i);
    for (; width == 2 && i + lanes <= count; i += lanes)
        hn::StoreInterleaved2(widened(columns[0] + i), widened(columns[1] + i), tag, out + 2 * i);
    for (; width == 3 && i + lanes <= count; i += lanes)
        hn::StoreInterleaved3(widened(columns[0] + i), widened(columns[1] + i), widened(columns[2] + i), tag,
                              out + 3 * i);
    for (; width == 6 && i + lanes <= count; i += lanes) interleave_six(columns, i, out + 6 * i);
    for (std::size_t column = 0; column < width; ++column)
        for (std::size_t rest = i; rest < count; ++rest) out[rest * width + column] = columns[column][rest];
}

std::uint32_t narrow(const std::uint32_t* words, std::size_t count, std::uint16_t* out) {
    const uint_tag tag;
    const hn::Rebind<std::uint16_t, uint_tag> halves;
    uints seen = hn::Zero(tag);
    for_each_vector(count, [&](auto memory, std::size_t i) HWY_ATTR {
        const uints word = memory.load(tag, words + i);
        seen = hn::Or(seen, word);
        memory.store(halves, hn::TruncateTo(halves, word), out + i);
    });
    std::uint32_t lanes[max_lanes] = {};
    hn::StoreU(seen, tag, lanes);
    std::uint32_t all_seen = 0;
    for (const std::uint32_t lane : lanes) all_seen |= lane;
    return all_seen;
}

using word_tag = hn::CappedTag<std::uint16_t, 2 * max_lanes>;

void bytes_of(const std::uint16_t* words, unsigned shift, std::size_t count, std::uint16_t* out) {
    const word_tag tag;
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag))
        hn::StoreU(hn::And(hn::ShiftRightSame(hn::LoadU(tag, words + i), static_cast<int>(shift)), hn::Set(tag, 0xff)),
                   tag, out + i);
    for (; i < count; ++i) out[i] = (words[i] >> shift) & 0xff;
}

void join_bytes(const std::uint16_t* bytes, bool high_first, std::size_t count, std::uint16_t* codes) {
    const word_tag tag;
    const int first_shift = high_first ? 8 : 0;
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        hn::Vec<word_tag> first, second;
        hn::LoadInterleaved2(tag, bytes + 2 * i, first, second);
        hn::StoreU(hn::Or(hn::ShiftLeftSame(hn::And(first, hn::Set(tag, 0xff)), first_shift),
                          hn::ShiftLeftSame(hn::And(second, hn::Set(tag, 0xff)), 8 - first_shift)),
                   tag, codes + i);
    }
    for (; i < count; ++i)
        codes[i] = static_cast<std::uint16_t>((bytes[2 * i] & 0xff) << first_shift | (bytes[2 * i + 1] & 0xff)
                                                                                         << (8 - first_shift));
}

void spread(const std::uint16_t* codes, std::size_t place, std::size_t count, std::uint16_t* row) {
    const word_tag tag;
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        hn::Vec<word_tag> first, second, third;
        hn::LoadInterleaved3(tag, row + 3 * i, first, second, third);
        (place == 0 ? first : place == 1 ? second : third) = hn::LoadU(tag, codes + i);
        hn::StoreInterleaved3(first, second, third, tag, row + 3 * i);
    }
    for (; i < count; ++i) row[3 * i + place] = codes[i];
}

void merge(std::uint16_t* row, const std::uint16_t* seconds, const std::uint16_t* thirds, std::size_t count) {
    const word_tag tag;
    static constexpr auto places = [] {
        std::array<std::uint16_t, 2 * max_lanes + 2> in_triple{};
        for (std::size_t i = 0; i < in_triple.size(); ++i) in_triple[i] = static_cast<std::uint16_t>(i % 3);
        return in_triple;
    }();
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= 3 * count; i += hn::Lanes(tag)) {
        const auto place = hn::LoadU(tag, places.data() + i % 3);
        const auto later =
            hn::IfThenElse(hn::Eq(place, hn::Set(tag, 1)), hn::LoadU(tag, seconds + i), hn::LoadU(tag, thirds + i));
        hn::StoreU(hn::IfThenElse(hn::Eq(place, hn::Zero(tag)), hn::LoadU(tag, row + i), later), tag, row + i);
    }
    for (; i < 3 * count; ++i)
        if (i % 3 != 0) row[i] = i % 3 == 1 ? seconds[i] : thirds[i];
}

void scale(const std::uint16_t* codes, const float* origins, const float* gains, std::size_t count, float* out) {
    const float_tag tag;
    const hn::Rebind<std::uint16_t, float_tag> halves;
    for_each_vector(count, [=](auto memory, std::size_t i) HWY_ATTR {
        const floats code = hn::ConvertTo(tag, hn::PromoteTo(int_tag{}, memory.load(halves, codes + i)));
        memory.store(tag, hn::Mul(hn::Sub(code, memory.load(tag, origins + i)), memory.load(tag, gains + i)), out + i);
    });
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(interleave);
HWY_EXPORT(narrow);
HWY_EXPORT(bytes_of);
HWY_EXPORT(join_bytes);
HWY_EXPORT(spread);
HWY_EXPORT(merge);
HWY_EXPORT(scale);

void interleave_words(const std::uint16_t* const* columns, std::size_t column_count, std::size_t count,
                      std::uint32_t* out) {
    HWY_DYNAMIC_DISPATCH(interleave)(columns, column_count, count, out);
}

std::uint32_t narrow_words(const std::uint32_t* words, std::size_t count, std::uint16_t* out) {
    return HWY_DYNAMIC_DISPATCH(narrow)(words, count, out);
}

void take_bytes(const std::uint16_t* words, unsigned shift, std::size_t count, std::uint16_t* out) {
    HWY_DYNAMIC_DISPATCH(bytes_of)(words, shift, count, out);
}

void pair_bytes(const std::uint16_t* bytes, bool high_first, std::size_t count, std::uint16_t* codes) {
    HWY_DYNAMIC_DISPATCH(join_bytes)(bytes, high_first, count, codes);
}

void spread_over_triples(const std::uint16_t* codes, std::size_t place, std::size_t count, std::uint16_t* row) {
    HWY_DYNAMIC_DISPATCH(spread)(codes, place, count, row);
}

void merge_triples(std::uint16_t* row, const std::uint16_t* seconds, const std::uint16_t* thirds, std::size_t count) {
    HWY_DYNAMIC_DISPATCH(merge)(row, seconds, thirds, count);
}

void scale_codes(const std::uint16_t* codes, const float* origins, const float* gains, std::size_t count, float* out) {
    HWY_DYNAMIC_DISPATCH(scale)(codes, origins, gains, count, out);
}

} // namespace afesim::detail
#endif
