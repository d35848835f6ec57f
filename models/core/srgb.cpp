#include <afesim/core/srgb.hpp>

#include <algorithm>
#include <array>

namespace afesim {

void srgb_encode(const float* light, std::size_t count, std::uint8_t* encoded) {
    // Five entries a code where the curve is steepest.
    constexpr int last = 16383;
    static const auto table = [] {
        std::array<std::uint8_t, last + 1> codes{};
        for (std::size_t i = 0; i < codes.size(); ++i)
            codes[i] = static_cast<std::uint8_t>(std::lround(255 * srgb_encode(static_cast<double>(i) / last)));
        return codes;
    }();
    for (std::size_t i = 0; i < count; ++i) {
        // In this order of arguments a NaN becomes 0.
        const float position = std::min(std::max(0.0F, light[i]), 1.0F) * last + 0.5F;
        encoded[i] = table[static_cast<std::uint16_t>(position)];
    }
}

} // namespace afesim
