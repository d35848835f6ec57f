#include <afesim/dsp/frame_sink.hpp>

#include <afesim/core/detail/callback_guard.hpp>
#include <afesim/core/detail/word_math.hpp>
#include <afesim/dsp/detail/word_latch.hpp>

#include <algorithm>
#include <numeric>

namespace afesim {

frame_receiver::frame_receiver(const sc_core::sc_module_name& name, const frame_sink_parameters& values)
    : bus_receiver(name, values), values_(values), frames_to_skip_(values.skipped_frames),
      black_(values.black_columns) {
    frame_.codes = code_image(values.width, values.height);
    if (values.black_columns != 0) frame_.black_by_row.resize(values.height);
}

void frame_receiver::read_decoded(const detail::latched_line& line, std::size_t first, std::size_t count,
                                  std::uint16_t* words) {
    read_words(line, first, count, words);
    if (decode && first < line.count) std::copy_n(decoded_.data() + first, std::min(count, line.count - first), words);
}

void frame_receiver::read_codes(const detail::latched_line& line, std::size_t first, std::size_t count,
                                std::uint16_t* codes) {
    if (values_.bytes == byte_order::whole_words) return read_decoded(line, first, count, codes);
    bytes_.resize(2 * count);
    read_decoded(line, 2 * first, 2 * count, bytes_.data());
    detail::pair_bytes(bytes_.data(), values_.bytes == byte_order::high_first, count, codes);
}

void frame_receiver::take_line(const detail::latched_line& line) {
    if (decode) {
        decoded_.resize(line.count);
        detail::narrow_words(line.words, line.count, decoded_.data());
        callbacks().call("decode", decode, decoded_.data(), line.count);
    }
    row_ = line.begins_frame ? 0 : row_ + 1;
    if (line.begins_frame) {
        keeps_frame_ = frames_to_skip_ == 0;
        if (!keeps_frame_) --frames_to_skip_;
        frame_start_ = line.start;
    }
    if (!keeps_frame_ || row_ < values_.first_row || row_ >= values_.first_row + values_.height) return;

    const std::size_t y = row_ - values_.first_row;
    read_codes(line, values_.first_column, values_.width, frame_.codes.row(y));
    if (!black_.empty()) {
        read_codes(line, values_.first_black_column, black_.size(), black_.data());
        if (y == 0) frame_.black_at_zero = 0;
        frame_.black_at_zero += static_cast<std::size_t>(std::count(black_.begin(), black_.end(), 0));
        frame_.black_by_row[y] =
            static_cast<float>(std::accumulate(black_.begin(), black_.end(), 0U)) / static_cast<float>(black_.size());
    }
    frame_.number = frames_;
    frame_.start = frame_start_;
    callbacks().call("on_row", on_row, frame_, y);
    if (y + 1 != values_.height) return;
    ++frames_;
    callbacks().call("on_frame", on_frame, frame_);
    frame_done_.notify(sc_core::SC_ZERO_TIME);
}

} // namespace afesim
