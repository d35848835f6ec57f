#pragma once

#include "platforms/io/image/icc_transform.hpp"

#include <cstdint>

namespace afesim::io {

/// Turns a decoder's pixels into linear RGB on a white ground.
class light_converter {
public:
    /// Throws input_error.
    explicit light_converter(const pixel_format& format);

    /// Each writes three values a pixel.
    void convert(const std::uint16_t* samples, std::size_t pixels, float* light) const;
    void convert(const float* samples, std::size_t pixels, float* light) const;

private:
    template <class Sample, class Decode>
    void convert_with(const Sample* samples, std::size_t pixels, float full_scale, Decode decode, float* light) const;

    pixel_format format_;
    std::vector<float> light_of_sample_;
    std::unique_ptr<icc_transform> profile_;
};

} // namespace afesim::io
