#include "platforms/io/errors.hpp"
#include "platforms/io/image/scene_canvas.hpp"
#include "platforms/io/image/scene_decoders.hpp"

#include <fmt/core.h>

namespace afesim::io {
namespace {

/// PBM, PGM and PPM: P1 to P3 in text, P4 to P6 in binary.
class netpbm_decoder {
public:
    explicit netpbm_decoder(std::FILE* stream) : stream_(stream) {
        next_byte();
        const int kind = next_byte() - '0';
        binary_ = kind >= 4;
        bitmap_ = kind % 3 == 1;
        format_.model = bitmap_ ? colour_model::inverted_grey : kind % 3 == 2 ? colour_model::grey : colour_model::rgb;
        width_ = number("width");
        height_ = number("height");
        max_value_ = bitmap_ ? 1 : number("maximum value");
        if (max_value_ < 1 || max_value_ > 65535)
            fail(fmt::format("the maximum value {} is not 1 to 65535", max_value_));
    }

    scene_rows decode(image_size frame) {
        check_scene_size(width_, height_);
        if (binary_) skip_windows_line_end();
        scene_canvas canvas({width_, height_}, frame, format_);
        std::vector<std::uint16_t> row(width_ * format_.samples());
        for (std::size_t y = 0; y < height_; ++y) {
            for (std::size_t i = 0; i < row.size(); ++i) {
                const std::uint32_t value = sample(i);
                if (value > max_value_)
                    fail(fmt::format("row {} holds {}, above the maximum {}", y, value, max_value_));
                row[i] = static_cast<std::uint16_t>((value * 65535 + max_value_ / 2) / max_value_);
            }
            canvas.put({y, width_}, row.data());
        }
        return canvas.take();
    }

private:
    [[noreturn]] static void fail(const std::string& cause) { throw input_error("broken PBM, PGM or PPM: " + cause); }
    static bool is_space(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
    static bool is_digit(int c) { return c >= '0' && c <= '9'; }

    std::uint8_t next_byte() {
        const int byte = getc_unlocked(stream_);
        if (byte == EOF) fail("the file is cut short");
        return static_cast<std::uint8_t>(byte);
    }

    /// A comment reads as the line end that closes it.
    int next_character() {
        int c = getc_unlocked(stream_);
        if (c == '#')
            while (c != '\n' && c != '\r' && c != EOF) c = getc_unlocked(stream_);
        return c;
    }

    int first_digit(const char* what) {
        int c = next_character();
        while (is_space(c)) c = next_character();
        if (c == EOF) fail("the file is cut short");
        if (!is_digit(c)) fail(fmt::format("the {} at byte {} is not a whole number", what, std::ftell(stream_)));
        return c;
    }

    std::uint32_t number(const char* what) {
        std::uint64_t value = 0;
        for (terminator_ = first_digit(what); is_digit(terminator_); terminator_ = next_character()) {
            value = value * 10 + static_cast<unsigned>(terminator_ - '0');
            if (value > UINT32_MAX) fail(fmt::format("the {} is too large", what));
        }
        if (terminator_ != EOF && !is_space(terminator_))
            fail(fmt::format("the {} at byte {} is not a whole number", what, std::ftell(stream_)));
        return static_cast<std::uint32_t>(value);
    }

    /// One character ends the header, but programs on Windows write CR LF. The length of the file tells such an LF
    /// from a first sample of 10.
    void skip_windows_line_end() {
        if (terminator_ != '\r') return;
        const std::size_t row_bytes =
            bitmap_ ? (width_ + 7) / 8 : width_ * format_.samples() * (max_value_ > 255 ? 2 : 1);
        const long start = std::ftell(stream_);
        const bool line_feed = next_byte() == '\n';
        std::fseek(stream_, 0, SEEK_END);
        const long spare = std::ftell(stream_) - start - static_cast<long>(row_bytes * height_);
        std::fseek(stream_, line_feed && spare > 0 ? start + 1 : start, SEEK_SET);
    }

    std::uint32_t sample(std::size_t index_in_row) {
        if (!binary_) return bitmap_ ? static_cast<std::uint32_t>(first_digit("sample") - '0') : number("sample");
        if (bitmap_) {
            if (index_in_row % 8 == 0) packed_bits_ = next_byte();
            return (packed_bits_ >> (7 - index_in_row % 8)) & 1;
        }
        const std::uint32_t first = next_byte();
        return max_value_ > 255 ? first << 8 | next_byte() : first;
    }

    std::FILE* stream_;
    bool binary_ = false;
    bool bitmap_ = false;
    pixel_format format_;
    std::size_t width_ = 0;
    std::size_t height_ = 0;
    std::uint32_t max_value_ = 1;
    std::uint32_t packed_bits_ = 0;
    int terminator_ = 0; ///< The character after the last number.
};

} // namespace

scene_rows decode_netpbm(std::FILE* stream, image_size frame) { return netpbm_decoder(stream).decode(frame); }

} // namespace afesim::io
