#include "platforms/command/run/page_files.hpp"

#include "platforms/io/output/output_folder.hpp"

#include <afesim/core/srgb.hpp>

#include <algorithm>

namespace afesim::run {
namespace {

constexpr std::size_t rows_per_write = 16;

} // namespace

page_files::page_files(io::output_folder& out, std::size_t number, io::image_shape shape)
    : out_(out), number_(number), shape_(shape) {}

page_files::~page_files() {
    tiff_.reset();
    png_.reset();
    std::error_code ignored;
    if (!kept_)
        for (const auto& path : paths_) std::filesystem::remove(path, ignored);
}

bool page_files::take(const frame_row& row) {
    const std::size_t samples = shape_.width * shape_.channels;
    const std::size_t first = rows_held_++ * samples;
    codes_.resize(std::max(codes_.size(), first + samples));
    picture_.resize(codes_.size());
    std::copy_n(row.codes, samples, codes_.data() + first);
    srgb_encode(row.light, samples, picture_.data() + first);
    return rows_held_ == rows_per_write || row.number + 1 == shape_.height;
}

void page_files::write_rows() {
    if (rows_held_ == 0) return;
    if (rows_written_ == 0) {
        paths_ = {out_.stage(io::numbered_name("raw-NNNN.tif", number_)),
                  out_.stage(io::numbered_name("image-NNNN.png", number_))};
        tiff_ = io::open_tiff(paths_[0], shape_);
        png_ = io::open_png(paths_[1], shape_);
    }
    const std::size_t samples = shape_.width * shape_.channels;
    for (std::size_t row = 0; row < rows_held_; ++row) {
        tiff_->write_row(codes_.data() + row * samples);
        png_->write_row(picture_.data() + row * samples);
    }
    rows_written_ += rows_held_;
    rows_held_ = 0;
    if (rows_written_ != shape_.height) return;
    tiff_->close();
    png_->close();
}

} // namespace afesim::run
