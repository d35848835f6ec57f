#pragma once

#include "platforms/io/image/write_image.hpp"

#include <stdexcept>

namespace afesim::io {

/// Holds a writer's caller to the shape that it announced.
class row_counter {
public:
    explicit row_counter(const image_shape& shape) : rows_(shape.height) {
        if (shape.width == 0 || shape.height == 0 || (shape.channels != 1 && shape.channels != 3))
            throw std::invalid_argument("an image file needs at least one pixel, and one channel or three");
    }

    std::uint32_t next() {
        if (written_ == rows_) throw std::logic_error("an image was given more rows than its height");
        return written_++;
    }

    void check_complete() const {
        if (written_ != rows_) throw std::logic_error("an image was closed before its last row");
    }

private:
    std::size_t rows_;
    std::uint32_t written_ = 0;
};

template <class Sample>
image_shape shape_of(const image<Sample>& whole) {
    return {whole.width, whole.height, whole.channels};
}

template <class Sample>
void write_all_rows(row_writer<Sample>& writer, const image<Sample>& whole) {
    for (std::size_t y = 0; y < whole.height; ++y) writer.write_row(whole.row(y));
    writer.close();
}

} // namespace afesim::io
