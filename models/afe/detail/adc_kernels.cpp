#include <afesim/afe/detail/adc.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "afesim/afe/detail/adc_kernels.cpp"
#include <hwy/foreach_target.h>

#include <afesim/core/detail/lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace afesim::detail::HWY_NAMESPACE {

/// Where an input lands on the scale of codes.
HWY_INLINE floats position_of(const adc::shape& shape, floats input_lsb) {
    const floats input = hn::Clamp(input_lsb, all(-1), all(shape.top_code + 1));
    const floats u = hn::Clamp(hn::MulSub(input, all(shape.to_unit), all(1)), all(-1), all(1));
    const floats position =
        hn::MulAdd(hn::NegMulAdd(u, u, all(1)), hn::MulAdd(all(shape.s_curve), u, all(shape.bow)), input);
    if (shape.half_seam == 0) return position;
    const floats ranges = hn::Floor(hn::Mul(position, all(1 / adc::range)));
    const floats from_seam = hn::Sub(hn::NegMulAdd(ranges, all(adc::range), position), all(adc::range / 2));
    return hn::Add(position, hn::MulSub(from_seam, all(2 * shape.half_seam / adc::range),
                                        hn::Clamp(from_seam, all(-shape.half_seam), all(shape.half_seam))));
}

/// Adding this to a whole number leaves that number in a float's low bits, which is quicker than a conversion.
constexpr float whole_number_bias = 0x1.8p23F;
constexpr std::uint32_t whole_number_bias_bits = 0x4b400000;

HWY_INLINE uints biased_bits(floats whole) { return hn::BitCast(uint_tag{}, hn::Add(whole, all(whole_number_bias))); }

/// The share of the way to the next code at which that one begins.
HWY_INLINE floats threshold_above(const adc::shape& shape, floats code) {
    const int_tag ints;
    uints bits = hn::Add(biased_bits(code), all_bits(shape.key - whole_number_bias_bits));
    bits = hn::Mul(bits, all_bits(adc::hash_factors[0]));
    bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), all_bits(adc::hash_factors[1]));
    return hn::MulAdd(hn::ConvertTo(float_tag{}, hn::BitCast(ints, bits)), all(shape.threshold_scale), all(0.5F));
}

/// In passes, as a processor overlaps short chains of dependent steps better than one long one.
void quantise(const adc::shape& given, const float* inputs, std::size_t count, std::uint16_t* codes) {
    const float_tag tag;
    const hn::Rebind<std::uint16_t, float_tag> halves;
    const adc::shape shape{given.top_code,        given.to_unit,   given.bow, given.s_curve,
                           given.threshold_scale, given.half_seam, given.key};
    constexpr std::size_t batch = 256;
    HWY_ALIGN float positions[batch];
    HWY_ALIGN float thresholds[batch];
    for (std::size_t first = 0; first < count; first += batch) {
        const std::size_t length = std::min(batch, count - first);
        for_each_vector(length, [&](auto memory, std::size_t i) HWY_ATTR {
            hn::Store(position_of(shape, memory.load(tag, inputs + first + i)), tag, positions + i);
        });
        for (std::size_t i = 0; i < length; i += hn::Lanes(tag))
            hn::Store(threshold_above(shape, hn::Floor(hn::Load(tag, positions + i))), tag, thresholds + i);
        for_each_vector(length, [&](auto memory, std::size_t i) HWY_ATTR {
            const floats position = hn::Load(tag, positions + i);
            const floats below = hn::Floor(position);
            const auto passed = hn::Ge(hn::Sub(position, below), hn::Load(tag, thresholds + i));
            const floats code =
                hn::Clamp(hn::IfThenElse(passed, hn::Add(below, all(1)), below), all(0), all(shape.top_code));
            memory.store(halves, hn::TruncateTo(halves, biased_bits(code)), codes + first + i);
        });
    }
}

} // namespace afesim::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace afesim::detail {

HWY_EXPORT(quantise);

adc::adc(unsigned bits, double dnl_lsb, double inl_lsb, noise_key key, double seam_lsb,
         const std::optional<inl_shape>& plotted)
    : top_code_(static_cast<float>((1U << bits) - 1)), to_unit_(2 / top_code_),
      threshold_scale_(static_cast<float>(dnl_lsb * 0x1p-32)), half_seam_(static_cast<float>(seam_lsb / 2)),
      key_(static_cast<std::uint32_t>(derive(key, 0))) {
    // Each threshold strays by up to half the DNL. The rest of the INL is a mix of a bow and an S.
    const auto [bow, s_curve] = plotted.value_or(inl_shape{signed_uniform_at(key, 1), 2.6 * signed_uniform_at(key, 2)});
    double peak = 0;
    for (int step = -32; step <= 32; ++step) {
        const double u = step / 32.0;
        peak = std::max(peak, std::abs((1 - u * u) * (bow + s_curve * u)));
    }
    const double scale = std::max(0.0, inl_lsb - (dnl_lsb + seam_lsb) / 2) / peak;
    bow_ = static_cast<float>(bow * scale);
    s_curve_ = static_cast<float>(s_curve * scale);
}

void adc::convert(const float* inputs_lsb, std::size_t count, std::uint16_t* codes) const {
    HWY_DYNAMIC_DISPATCH(quantise)
    ({top_code_, to_unit_, bow_, s_curve_, threshold_scale_, half_seam_, key_}, inputs_lsb, count, codes);
}

} // namespace afesim::detail
#endif
