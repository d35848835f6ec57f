#include "platforms/io/errors.hpp"
#include "platforms/io/image/error_trap.hpp"
#include "platforms/io/image/scene_canvas.hpp"
#include "platforms/io/image/scene_decoders.hpp"

#include <jpeglib.h>

#include <jerror.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <unistd.h>

namespace afesim::io {
namespace {

class jpeg_decoder {
public:
    explicit jpeg_decoder(std::FILE* stream) : stream_(stream) {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = on_error;
        errors_.emit_message = on_message;
    }
    ~jpeg_decoder() { jpeg_destroy_decompress(&jpeg_); }

    scene_rows decode(image_size frame) {
        call([&] {
            jpeg_create_decompress(&jpeg_);
            jpeg_stdio_src(&jpeg_, stream_);
            jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xffff);
            jpeg_save_markers(&jpeg_, JPEG_APP0 + 2, 0xffff);
            jpeg_read_header(&jpeg_, TRUE);
        });
        const pixel_format format{model(), alpha_kind::none, sample_type::byte, 0, profile()};
        in_scans_ = true;
        scene_canvas canvas({jpeg_.image_width, jpeg_.image_height}, frame, format, orientation());
        call([&] { jpeg_start_decompress(&jpeg_); });

        std::vector<JSAMPLE> bytes(jpeg_.output_width * format.samples());
        std::vector<std::uint16_t> samples(bytes.size());
        for (std::size_t y = 0; y < jpeg_.output_height; ++y) {
            JSAMPROW row = bytes.data();
            call([&] { jpeg_read_scanlines(&jpeg_, &row, 1); });
            for (std::size_t i = 0; i < bytes.size(); ++i) samples[i] = static_cast<std::uint16_t>(bytes[i] * 257);
            canvas.put({y, jpeg_.output_width}, samples.data());
        }
        call([&] { jpeg_finish_decompress(&jpeg_); });
        return canvas.take();
    }

private:
    static void on_error(j_common_ptr jpeg) {
        char text[JMSG_LENGTH_MAX];
        jpeg->err->format_message(jpeg, text);
        const bool cut_short = jpeg->err->msg_code == JWRN_JPEG_EOF;
        static_cast<jpeg_decoder*>(jpeg->client_data)->trap_.spring(cut_short ? "the file is cut short" : text);
    }

    /// libjpeg only warns when data is missing or damaged, and fills in grey. Quirks that cost no pixels may pass.
    static void on_message(j_common_ptr jpeg, int level) {
        const int code = jpeg->err->msg_code;
        const bool harmless =
            (code == JWRN_EXTRANEOUS_DATA && static_cast<jpeg_decoder*>(jpeg->client_data)->skipped_only_padding()) ||
            code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL;
        if (level < 0 && !harmless) on_error(jpeg);
    }

    /// Bytes that are left over after a scan mean that it was misread, unless they are a camera's padding of zeros.
    bool skipped_only_padding() const {
        if (!in_scans_) return true;
        std::array<char, 64> last{};
        const auto count = std::min<long>(errors_.msg_parm.i[0], last.size());
        const long end = std::ftell(stream_) - static_cast<long>(jpeg_.src->bytes_in_buffer);
        return pread(fileno(stream_), last.data(), static_cast<std::size_t>(count), end - count) == count &&
               last == std::array<char, 64>{};
    }

    template <class Calls>
    void call(const Calls& calls) {
        if (!trap_.attempt(calls)) throw input_error(std::string("broken or unsupported JPEG: ") + trap_.message());
    }

    colour_model model() const {
        switch (jpeg_.out_color_space) {
        case JCS_GRAYSCALE: return colour_model::grey;
        case JCS_RGB: return colour_model::rgb;
        case JCS_CMYK: return jpeg_.saw_Adobe_marker ? colour_model::inverted_cmyk : colour_model::cmyk;
        default:
            throw input_error("a JPEG of " + std::to_string(jpeg_.num_components) + " components is not supported");
        }
    }

    std::string profile() {
        JOCTET* bytes = nullptr;
        unsigned size = 0;
        call([&] { jpeg_read_icc_profile(&jpeg_, &bytes, &size); });
        const std::unique_ptr<JOCTET, void (*)(void*)> owner(bytes, std::free);
        return bytes ? std::string(reinterpret_cast<const char*>(bytes), size) : "";
    }

    int orientation() const {
        constexpr std::string_view label("Exif\0\0", 6);
        for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker; marker = marker->next) {
            const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
            if (data.substr(0, label.size()) == label) return exif_orientation(data.substr(label.size()));
        }
        return 1;
    }

    std::FILE* stream_;
    bool in_scans_ = false;
    error_trap trap_;
    jpeg_error_mgr errors_{};
    jpeg_decompress_struct jpeg_{};
};

} // namespace

scene_rows decode_jpeg(std::FILE* stream, image_size frame) { return jpeg_decoder(stream).decode(frame); }

} // namespace afesim::io
