#include "platforms/io/image/icc_transform.hpp"

#include "platforms/io/errors.hpp"

#include <afesim/core/srgb.hpp>

#include <lcms2.h>

#include <array>
#include <cmath>

namespace afesim::io {
namespace {

using icc_profile = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;

icc_profile linear_srgb_profile() {
    constexpr cmsCIExyY d65{0.3127, 0.3290, 1};
    constexpr cmsCIExyYTRIPLE primaries{{0.64, 0.33, 1}, {0.30, 0.60, 1}, {0.15, 0.06, 1}};
    const std::unique_ptr<cmsToneCurve, void (*)(cmsToneCurve*)> line(cmsBuildGamma(nullptr, 1), cmsFreeToneCurve);
    std::array<cmsToneCurve*, 3> curves{line.get(), line.get(), line.get()};
    return {cmsCreateRGBProfile(&d65, &primaries, curves.data()), cmsCloseProfile};
}

[[noreturn]] void refuse_profile() {
    throw input_error(
        "its ICC profile is damaged or cannot give colours; convert the picture to sRGB, or strip the profile");
}

} // namespace

std::unique_ptr<icc_transform> icc_transform::of(const pixel_format& format) {
    const std::string& bytes = format.icc_profile;
    if (bytes.empty()) return nullptr;
    const icc_profile profile(cmsOpenProfileFromMem(bytes.data(), static_cast<cmsUInt32Number>(bytes.size())),
                              cmsCloseProfile);
    if (!profile) refuse_profile();

    auto made = std::make_unique<icc_transform>();
    const cmsColorSpaceSignature space = cmsGetColorSpace(profile.get());
    made->colours_ = format.colours();
    made->grey_as_rgb_ = made->colours_ == 1 && space == cmsSigRgbData;
    cmsUInt32Number input = 0;
    if (space == cmsSigGrayData && made->colours_ == 1) input = TYPE_GRAY_FLT;
    if (space == cmsSigRgbData && made->colours_ <= 3) input = TYPE_RGB_FLT;
    if (space == cmsSigCmykData && made->colours_ == 4) input = TYPE_CMYK_FLT;
    if (input == 0) return nullptr;

    void* const transform = cmsCreateTransform(profile.get(), input, linear_srgb_profile().get(), TYPE_RGB_FLT,
                                               INTENT_RELATIVE_COLORIMETRIC, 0);
    if (!transform) refuse_profile();
    made->transform_ = {transform, cmsDeleteTransform};
    // The exact curve is quicker, and gives a picture the same light with a profile of sRGB as without.
    if (format.type != sample_type::real && made->is_srgb()) return nullptr;
    return made;
}

void icc_transform::apply(std::vector<float>& levels, float* light) const {
    const std::size_t pixels = levels.size() / colours_;
    if (grey_as_rgb_) {
        levels.resize(3 * pixels);
        for (std::size_t i = levels.size(); i-- > 0;) levels[i] = levels[i / 3];
    }
    if (colours_ == 4)
        for (float& ink : levels) ink *= 100;
    cmsDoTransform(transform_.get(), levels.data(), light, static_cast<cmsUInt32Number>(pixels));
    // Colours that sRGB cannot show come out negative.
    for (std::size_t i = 0; i < 3 * pixels; ++i)
        if (!(light[i] > 0) || std::isinf(light[i])) light[i] = 0;
}

bool icc_transform::is_srgb() const {
    if (colours_ == 4) return false;
    constexpr int steps = 32;
    constexpr double tolerance = 0.002;
    for (std::size_t colour = 0; colour < colours_; ++colour)
        for (int step = 0; step <= steps; ++step) {
            const float level = static_cast<float>(step) / steps;
            std::vector<float> levels(colours_);
            levels[colour] = level;
            std::array<float, 3> light{};
            apply(levels, light.data());
            for (std::size_t i = 0; i < light.size(); ++i)
                if (std::abs(light[i] - (i == colour || colours_ == 1 ? srgb_decode(level) : 0)) > tolerance)
                    return false;
        }
    return true;
}

} // namespace afesim::io
