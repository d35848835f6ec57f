#include "platforms/io/errors.hpp"
#include "platforms/io/image/scene_canvas.hpp"
#include "platforms/io/image/scene_decoders.hpp"
#include "platforms/io/image/tiff_contents.hpp"
#include "platforms/io/image/tiff_file.hpp"
#include "platforms/io/image/tiff_samples.hpp"

#include <fmt/core.h>

#include <array>
#include <memory>

namespace afesim::io {
namespace {

constexpr std::size_t max_tiff_block_bytes = std::size_t{1} << 30;
constexpr std::size_t bytes_on_trust = 16 << 20;

/// A sample lies above the range that the file states.
struct false_range {};

/// Reads the picture in a file, a block (strip or tile) at a time.
class tiff_decoder {
public:
    // "m": a mapped file that shrinks while it is read would end the process.
    tiff_decoder(const std::filesystem::path& file, image_size frame, bool trusts_range)
        : file_(file, "rm"), tiff_(file_.get()), frame_(frame) {
        if (!tiff_) fail();
        select_tiff_picture(tiff_);
        width_ = field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
        height_ = field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
        bits_ = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        stored_samples_ = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
        number_format_ = field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
        planar_ = field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
        orientation_ = field<std::uint16_t>(TIFFTAG_ORIENTATION);
        photometric_ =
            field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, stored_samples_ >= 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
        if (trusts_range && photometric_ != PHOTOMETRIC_PALETTE) range_ = stated_tiff_range(tiff_);
    }

    scene_rows decode() {
        check_scene_size(width_, height_);
        measure_blocks();
        switch (photometric_) {
        case PHOTOMETRIC_MINISBLACK: return decode_samples(colour_model::grey);
        case PHOTOMETRIC_MINISWHITE: return decode_samples(colour_model::inverted_grey);
        case PHOTOMETRIC_RGB:
        case PHOTOMETRIC_PALETTE: return decode_samples(colour_model::rgb);
        case PHOTOMETRIC_SEPARATED: return decode_samples(colour_model::cmyk);
        default: return decode_through_rgba();
        }
    }

private:
    template <class Value>
    Value field(std::uint32_t tag, Value fallback = {}) const {
        return tiff_field(tiff_, tag, fallback);
    }

    std::string profile() const {
        std::uint32_t size = 0;
        const char* bytes = nullptr;
        return TIFFGetField(tiff_, TIFFTAG_ICCPROFILE, &size, &bytes) ? std::string(bytes, size) : "";
    }

    [[noreturn]] void fail() const {
        throw input_error("broken, cut short or unsupported TIFF" +
                          (file_.error().empty() ? "" : ": " + file_.error()));
    }

    void measure_blocks() {
        tiled_ = TIFFIsTiled(tiff_);
        block_width_ = tiled_ ? field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width_;
        block_height_ = tiled_ ? field<std::uint32_t>(TIFFTAG_TILELENGTH)
                               : std::min(field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), height_);
        row_bytes_ = tiled_ ? TIFFTileRowSize64(tiff_) : TIFFScanlineSize64(tiff_);
        if (block_width_ == 0 || block_height_ == 0 || row_bytes_ == 0) fail();
        if (row_bytes_ > max_tiff_block_bytes / block_height_)
            throw input_error("a strip or tile of this TIFF is past the limit of 1 GiB");
    }

    void check_number_format() const {
        const bool integer = number_format_ == SAMPLEFORMAT_UINT || number_format_ == SAMPLEFORMAT_INT ||
                             number_format_ == SAMPLEFORMAT_VOID;
        const bool real = number_format_ == SAMPLEFORMAT_IEEEFP && bits_ >= 16 && bits_ % 8 == 0;
        const bool size_fits = bits_ >= 1 && (bits_ <= 32 || bits_ == 64);
        if (!size_fits || !(photometric_ == PHOTOMETRIC_PALETTE ? integer && bits_ <= 16 : integer || real))
            throw input_error(
                fmt::format("TIFF samples of {} bits in format {} are not supported", bits_, number_format_));
    }

    /// Lists the stored samples that matter: the colours, then the first alpha channel.
    void choose_samples() {
        const std::size_t colours = photometric_ == PHOTOMETRIC_PALETTE ? 1 : format_.colours();
        if (stored_samples_ < colours)
            throw input_error(
                fmt::format("broken TIFF: its colours need {} samples a pixel, not {}", colours, stored_samples_));
        for (std::size_t i = 0; i < colours; ++i) used_samples_.push_back(i);

        std::uint16_t count = 0;
        std::uint16_t* kinds = nullptr;
        TIFFGetField(tiff_, TIFFTAG_EXTRASAMPLES, &count, &kinds);
        for (std::size_t i = 0; i < count && count <= stored_samples_; ++i) {
            if (kinds[i] != EXTRASAMPLE_ASSOCALPHA && kinds[i] != EXTRASAMPLE_UNASSALPHA) continue;
            format_.alpha = kinds[i] == EXTRASAMPLE_ASSOCALPHA ? alpha_kind::premultiplied : alpha_kind::straight;
            used_samples_.push_back(stored_samples_ - count + i);
            return;
        }
    }

    void read_palette() {
        std::uint16_t *red = nullptr, *green = nullptr, *blue = nullptr;
        if (!TIFFGetField(tiff_, TIFFTAG_COLORMAP, &red, &green, &blue)) fail();
        palette_.resize(std::size_t{1} << bits_);
        std::uint16_t brightest = 0;
        for (std::size_t i = 0; i < palette_.size(); ++i) {
            palette_[i] = {red[i], green[i], blue[i]};
            brightest = std::max({brightest, red[i], green[i], blue[i]});
        }
        // Some old writers store 8-bit entries.
        if (brightest > 255) return;
        for (auto& colour : palette_)
            for (std::uint16_t& level : colour) level = tiff_integer_level(level, 8, false);
    }

    scene_rows decode_samples(colour_model model) {
        check_number_format();
        format_.model = model;
        format_.icc_profile = profile();
        if (number_format_ == SAMPLEFORMAT_IEEEFP) format_.type = sample_type::real;
        if (bits_ == 8 && number_format_ == SAMPLEFORMAT_UINT && photometric_ != PHOTOMETRIC_PALETTE && !range_)
            format_.type = sample_type::byte;
        choose_samples();
        if (photometric_ == PHOTOMETRIC_PALETTE) read_palette();
        planes_.resize(planar_ ? used_samples_.size() : 1);

        scene_canvas canvas({width_, height_}, frame_, format_, orientation_);
        for (std::uint32_t y = 0; y < height_; y += std::min(block_height_, height_))
            for (std::uint32_t x = 0; x < width_; x += std::min(block_width_, width_)) {
                const std::size_t rows = std::min(block_height_, height_ - y);
                read_block(x, y, rows);
                for (std::size_t row = 0; row < rows; ++row)
                    put_row(canvas, {y + row, std::min(block_width_, width_ - x), x}, row);
            }
        return canvas.take();
    }

    void read_block(std::uint32_t x, std::uint32_t y, std::size_t rows) {
        for (std::size_t i = 0; i < planes_.size(); ++i) {
            const auto plane = static_cast<std::uint16_t>(used_samples_[i]);
            decode_block(tiled_ ? TIFFComputeTile(tiff_, x, y, 0, plane) : TIFFComputeStrip(tiff_, y, plane),
                         tiled_ ? block_height_ : rows, planes_[i]);
        }
    }

    /// A block of many bytes must show that it has a part of them before it gets memory for more.
    void decode_block(std::uint32_t block, std::size_t rows, std::vector<std::uint8_t>& bytes) {
        constexpr std::size_t rows_of_jpeg_block = 16;
        const auto decode = tiled_ ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
        std::size_t part = std::max(bytes_on_trust, bytes.size()) / row_bytes_;
        part = part < rows_of_jpeg_block ? std::max<std::size_t>(part, 1) : part + -part % rows_of_jpeg_block;
        for (;; part *= 8) {
            bytes.clear();
            bytes.resize(row_bytes_ * std::min(part, rows));
            file_.forget_error();
            const auto size = static_cast<tmsize_t>(bytes.size());
            if (decode(tiff_, block, bytes.data(), size) != size || !file_.error().empty()) fail();
            if (part >= rows) return;
        }
    }

    /// Where a sample lies in the stated range, from 0 to 1.
    double share_of_range(double sample, bool is_colour) const {
        const sample_range range = range_.value_or(sample_range{});
        if (is_colour && sample > range.high * (1 + 1e-6)) throw false_range{};
        return std::clamp((sample - range.low) / (range.high - range.low), 0.0, 1.0);
    }

    void put_row(scene_canvas& canvas, const pixel_run& run, std::size_t block_row) {
        const bool real = number_format_ == SAMPLEFORMAT_IEEEFP, is_signed = number_format_ == SAMPLEFORMAT_INT;
        integers_.clear();
        reals_.clear();
        for (std::size_t x = 0; x < run.count; ++x)
            for (std::size_t i = 0; i < used_samples_.size(); ++i) {
                const std::uint8_t* row = planes_[planar_ ? i : 0].data() + block_row * row_bytes_;
                const std::uint64_t value =
                    tiff_sample_bits(row, planar_ ? x : x * stored_samples_ + used_samples_[i], bits_);
                const bool is_colour = i < format_.colours();
                if (real && range_)
                    reals_.push_back(static_cast<float>(share_of_range(tiff_float_level(value, bits_), is_colour)));
                else if (real)
                    reals_.push_back(tiff_float_level(value, bits_));
                else if (range_ && !(is_signed && value >> (bits_ - 1) != 0))
                    integers_.push_back(static_cast<std::uint16_t>(
                        std::lround(65535 * share_of_range(static_cast<double>(value), is_colour))));
                else if (i == 0 && !palette_.empty())
                    integers_.insert(integers_.end(), palette_[value].begin(), palette_[value].end());
                else
                    integers_.push_back(tiff_integer_level(value, bits_, is_signed));
            }
        real ? canvas.put(run, reals_.data()) : canvas.put(run, integers_.data());
    }

    /// YCbCr, CIELAB and LogLuv, which libtiff converts to 8-bit RGB.
    scene_rows decode_through_rgba() {
        char refusal[1024] = "";
        TIFFRGBAImage source{};
        if (!TIFFRGBAImageBegin(&source, tiff_, 1, refusal))
            throw input_error(std::string("unsupported TIFF: ") + refusal);
        const std::unique_ptr<TIFFRGBAImage, void (*)(TIFFRGBAImage*)> end_source(&source, TIFFRGBAImageEnd);
        // libtiff can flip but not transpose, so the canvas does both.
        source.req_orientation = source.orientation;
        measure_blocks();
        if (std::vector<std::uint8_t> first; row_bytes_ * block_height_ > bytes_on_trust)
            decode_block(0, block_height_, first);
        // Not a vector, which would fill all its pages before any pixel is known to be there.
        const std::unique_ptr<std::uint32_t[], void (*)(void*)> pixels(
            static_cast<std::uint32_t*>(std::calloc(std::size_t{width_} * height_, sizeof(std::uint32_t))), std::free);
        if (!pixels) throw std::bad_alloc();
        file_.forget_error();
        if (!TIFFRGBAImageGet(&source, pixels.get(), width_, height_) || !file_.error().empty()) fail();

        const pixel_format format{colour_model::rgb, alpha_kind::none, sample_type::byte, 0,
                                  photometric_ == PHOTOMETRIC_YCBCR ? profile() : ""};
        scene_canvas canvas({width_, height_}, frame_, format, orientation_);
        for (std::size_t y = 0; y < height_; ++y) {
            integers_.clear();
            for (std::size_t x = 0; x < width_; ++x)
                for (const int shift : {0, 8, 16})
                    integers_.push_back(tiff_integer_level(pixels[y * width_ + x] >> shift & 0xff, 8, false));
            canvas.put({y, width_}, integers_.data());
        }
        return canvas.take();
    }

    tiff_file file_;
    TIFF* tiff_;
    image_size frame_;
    std::uint32_t width_ = 0, height_ = 0, block_width_ = 0, block_height_ = 0;
    std::uint16_t bits_ = 0, stored_samples_ = 0, number_format_ = 0, orientation_ = 0, photometric_ = 0;
    bool planar_ = false, tiled_ = false;
    std::size_t row_bytes_ = 0;
    pixel_format format_;
    std::optional<sample_range> range_;
    std::vector<std::size_t> used_samples_;
    std::vector<std::array<std::uint16_t, 3>> palette_;
    std::vector<std::vector<std::uint8_t>> planes_;
    std::vector<std::uint16_t> integers_;
    std::vector<float> reals_;
};

} // namespace

scene_rows decode_tiff(const std::filesystem::path& file, image_size frame) {
    try {
        return tiff_decoder(file, frame, true).decode();
    } catch (const false_range&) {
        return tiff_decoder(file, frame, false).decode();
    }
}

} // namespace afesim::io
