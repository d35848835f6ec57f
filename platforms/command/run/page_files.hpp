#pragma once

#include "platforms/io/image/write_image.hpp"

#include <afesim/platforms/imager/imager.hpp>

#include <array>

namespace afesim::io {
class output_folder;
} // namespace afesim::io

namespace afesim::run {

/// Writes one page's raw TIFF and corrected PNG as its rows come. Unless keep() is called, they are removed again.
class page_files {
public:
    page_files(io::output_folder& out, std::size_t number, io::image_shape shape);
    ~page_files();

    /// Only holds the row, so it cannot fail. Returns whether it is time to call write_rows().
    bool take(const frame_row& row);
    /// Writes the rows that are held, and closes the files after the last.
    void write_rows();
    void keep() { kept_ = true; }

private:
    io::output_folder& out_;
    std::size_t number_;
    io::image_shape shape_;
    std::vector<std::uint16_t> codes_;
    std::vector<std::uint8_t> picture_;
    std::size_t rows_held_ = 0;
    std::size_t rows_written_ = 0;
    std::array<std::filesystem::path, 2> paths_;
    std::unique_ptr<io::row_writer<std::uint16_t>> tiff_;
    std::unique_ptr<io::row_writer<std::uint8_t>> png_;
    bool kept_ = false;
};

} // namespace afesim::run
