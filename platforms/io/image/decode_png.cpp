#include "platforms/io/errors.hpp"
#include "platforms/io/image/error_trap.hpp"
#include "platforms/io/image/scene_canvas.hpp"
#include "platforms/io/image/scene_decoders.hpp"

#include <png.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace afesim::io {
namespace {

/// The chunk may come after the pixels, but how to turn them must be known first. libpng checks it when it gets there.
int png_orientation(std::FILE* stream) {
    constexpr long signature_bytes = 8, crc_bytes = 4;
    std::string exif;
    std::fseek(stream, signature_bytes, SEEK_SET);
    for (std::array<png_byte, 8> head{}; std::fread(head.data(), head.size(), 1, stream) == 1;) {
        const png_uint_32 length = png_get_uint_32(head.data());
        const std::string_view type(reinterpret_cast<const char*>(&head[4]), 4);
        if (type == "eXIf") {
            exif.resize(std::min<png_uint_32>(length, 1 << 16));
            exif.resize(std::fread(exif.data(), 1, exif.size(), stream));
        }
        if (type == "eXIf" || type == "IEND" || std::fseek(stream, length + crc_bytes, SEEK_CUR) != 0) break;
    }
    std::rewind(stream);
    return exif.empty() ? 1 : exif_orientation(exif);
}

class png_decoder {
public:
    explicit png_decoder(std::FILE* stream)
        : png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, &trap_, on_error, [](png_structp, png_const_charp) {})),
          info_(png_create_info_struct(png_)) {
        if (!info_) throw std::bad_alloc();
        png_set_read_fn(png_, stream, read_bytes);
    }
    ~png_decoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

    scene_rows decode(image_size frame, int orientation) {
        read_header();
        const std::size_t width = png_get_image_width(png_, info_), height = png_get_image_height(png_, info_);
        check_scene_size(width, height);
        const sample_type type = png_get_bit_depth(png_, info_) == 16 ? sample_type::word : sample_type::byte;
        call([&] {
            png_set_expand_16(png_);
            if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) png_set_swap(png_);
            png_read_update_info(png_, info_);
        });

        scene_canvas canvas({width, height}, frame, format(type), orientation);
        row_.resize(png_get_rowbytes(png_, info_) / 2);
        if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE)
            read_pass(canvas, {0, width}, 1, height);
        else
            read_interlaced(canvas, static_cast<int>(width), height);
        call([&] { png_read_end(png_, nullptr); });
        return canvas.take();
    }

private:
    static void on_error(png_structp png, png_const_charp message) {
        static_cast<error_trap*>(png_get_error_ptr(png))->spring(message);
    }

    static void read_bytes(png_structp png, png_bytep bytes, std::size_t count) {
        if (std::fread(bytes, 1, count, static_cast<std::FILE*>(png_get_io_ptr(png))) != count)
            png_error(png, "the file is cut short");
    }

    template <class Calls>
    void call(const Calls& calls) {
        if (!trap_.attempt(calls)) throw input_error(std::string("broken PNG: ") + trap_.message());
    }

    void read_header() {
        call([&] {
            png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
            // By default a damaged gAMA or tRNS chunk is dropped, which changes the picture without a word.
            png_set_crc_action(png_, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
            // Compressed text would be unpacked and kept, however much there is.
            constexpr png_byte unneeded[] = "tEXt\0zTXt\0iTXt\0sPLT\0eXIf";
            png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, unneeded, sizeof unneeded / 5);
            png_read_info(png_, info_);
        });
    }

    pixel_format format(sample_type samples) const {
        const int type = png_get_color_type(png_, info_);
        pixel_format format{type & PNG_COLOR_MASK_COLOR ? colour_model::rgb : colour_model::grey,
                            type & PNG_COLOR_MASK_ALPHA ? alpha_kind::straight : alpha_kind::none, samples};
        // Writers put a gamma of 1/2.2 on sRGB pictures, with or without an sRGB chunk.
        double encoding_gamma = 0;
        if (png_get_gAMA(png_, info_, &encoding_gamma) && std::abs(encoding_gamma - 1 / 2.2) > 0.001)
            format.gamma = 1 / encoding_gamma;
        png_charp name = nullptr;
        png_bytep profile = nullptr;
        png_uint_32 size = 0;
        if (int method = 0; png_get_iCCP(png_, info_, &name, &method, &profile, &size))
            format.icc_profile.assign(reinterpret_cast<const char*>(profile), size);
        return format;
    }

    void read_pass(scene_canvas& canvas, pixel_run run, std::size_t step_y, std::size_t height) {
        for (; run.count > 0 && run.y < height; run.y += step_y) {
            call([&] { png_read_row(png_, reinterpret_cast<png_bytep>(row_.data()), nullptr); });
            canvas.put(run, row_.data());
        }
    }

    /// Each pass goes straight to the canvas, which saves holding the image twice.
    void read_interlaced(scene_canvas& canvas, int width, std::size_t height) {
        const auto size = [](int value) { return static_cast<std::size_t>(value); };
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass)
            read_pass(canvas,
                      {size(PNG_PASS_START_ROW(pass)), size(PNG_PASS_COLS(width, pass)), size(PNG_PASS_START_COL(pass)),
                       size(PNG_PASS_COL_OFFSET(pass))},
                      size(PNG_PASS_ROW_OFFSET(pass)), height);
    }

    error_trap trap_;
    png_structp png_;
    png_infop info_;
    std::vector<std::uint16_t> row_;
};

} // namespace

scene_rows decode_png(std::FILE* stream, image_size frame) {
    const int orientation = png_orientation(stream);
    return png_decoder(stream).decode(frame, orientation);
}

} // namespace afesim::io
