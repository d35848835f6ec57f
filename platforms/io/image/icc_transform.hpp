#pragma once

#include "platforms/io/image/pixel_format.hpp"

#include <memory>
#include <vector>

namespace afesim::io {

/// Turns colours into linear light with the primaries of sRGB, by a picture's ICC profile.
class icc_transform {
public:
    /// Null if there is no profile, if it is for other colours than the pixels have, or if it says only that integer
    /// samples are sRGB. Throws input_error if it is damaged.
    static std::unique_ptr<icc_transform> of(const pixel_format& format);

    /// `levels` holds a pixel's colours side by side, each from 0 to 1, and is spoilt. `light` gets three for each.
    void apply(std::vector<float>& levels, float* light) const;

private:
    bool is_srgb() const;

    std::shared_ptr<void> transform_;
    std::size_t colours_ = 3;
    bool grey_as_rgb_ = false;
};

} // namespace afesim::io
