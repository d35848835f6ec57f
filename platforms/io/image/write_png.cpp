#include "platforms/io/errors.hpp"
#include "platforms/io/image/error_trap.hpp"
#include "platforms/io/image/row_counter.hpp"
#include "platforms/io/output/output_file.hpp"

#include <png.h>
#include <zlib.h>

#include <optional>

namespace afesim::io {
namespace {

/// Writes to a file or, without one, to memory.
template <class Sample>
class png_encoder final : public row_writer<Sample> {
public:
    png_encoder(const std::filesystem::path& file, const image_shape& shape) : png_encoder(shape) {
        file_.emplace(file);
    }

    explicit png_encoder(const image_shape& shape) : shape_(shape), rows_(shape) {
        png_ = png_create_write_struct(
            PNG_LIBPNG_VER_STRING, &trap_,
            [](png_structp png, png_const_charp text) {
                static_cast<error_trap*>(png_get_error_ptr(png))->spring(text);
            },
            [](png_structp, png_const_charp) {});
        info_ = png_create_info_struct(png_);
        if (!info_) throw std::bad_alloc();
        png_set_write_fn(png_, &bytes_, append_bytes, [](png_structp) {});
    }

    ~png_encoder() override { png_destroy_write_struct(&png_, &info_); }

    void write_row(const Sample* samples) override {
        if (rows_.next() == 0) call([&] { write_header(); });
        call([&] { png_write_row(png_, reinterpret_cast<png_const_bytep>(samples)); });
    }

    void close() override {
        rows_.check_complete();
        call([&] { png_write_end(png_, nullptr); });
        if (file_) file_->close();
    }

    std::string take_bytes() { return std::move(bytes_); }

private:
    static void append_bytes(png_structp png, png_bytep bytes, std::size_t count) {
        try {
            static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
            return;
        } catch (const std::bad_alloc&) { // Reported below, since a handler must not be left by longjmp.
        }
        png_error(png, "out of memory");
    }

    /// The file is written outside libpng, where its exceptions can pass.
    template <class Calls>
    void call(const Calls& calls) {
        if (!trap_.attempt(calls)) throw output_error(std::string("cannot encode a PNG: ") + trap_.message());
        if (!file_) return;
        file_->write(bytes_);
        bytes_.clear();
    }

    void write_header() {
        png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(shape_.width), static_cast<png_uint_32>(shape_.height),
                     8 * sizeof(Sample), shape_.channels == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        if (sizeof(Sample) == 1) png_set_sRGB_gAMA_and_cHRM(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
        // Sensor noise leaves no repeats worth searching for.
        png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
        png_set_compression_strategy(png_, Z_RLE);
        png_write_info(png_, info_);
        if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) png_set_swap(png_);
    }

    image_shape shape_;
    row_counter rows_;
    std::string bytes_;
    std::optional<output_file> file_;
    error_trap trap_;
    png_structp png_ = nullptr;
    png_infop info_ = nullptr;
};

} // namespace

std::unique_ptr<row_writer<std::uint8_t>> open_png(const std::filesystem::path& file, image_shape shape) {
    return std::make_unique<png_encoder<std::uint8_t>>(file, shape);
}

void write_png(const std::filesystem::path& file, const code_image& codes) {
    png_encoder<std::uint16_t> encoder(file, shape_of(codes));
    write_all_rows(encoder, codes);
}

std::string encode_png(const image<std::uint8_t>& picture) {
    png_encoder<std::uint8_t> encoder(shape_of(picture));
    write_all_rows(encoder, picture);
    return encoder.take_bytes();
}

} // namespace afesim::io
