#pragma once

#include "platforms/io/image/write_image.hpp"

#include <afesim/dsp/scan_sink.hpp>

namespace afesim::io {
struct report;
}

namespace afesim::board {

/// Every nth row and column of a page, few enough for a report whatever the page's size.
class page_sample {
public:
    page_sample(std::size_t number, io::image_shape shape);

    void take(const scan_row& row);
    void describe(unsigned adc_bits, io::report& findings) const;

private:
    std::size_t number_;
    std::size_t pitch_;
    code_image codes_;
    light_image light_;
    std::vector<float> black_by_row_;
};

} // namespace afesim::board
