#include <afesim/dsp/word_decoder.hpp>

#include <stdexcept>

namespace afesim {
namespace {

void undo_gray(std::uint16_t* words, std::size_t count, std::uint16_t coded_lines) {
    for (std::size_t i = 0; i < count; ++i) {
        // Each binary bit is the parity of the Gray bits from it upwards.
        auto parity = static_cast<std::uint16_t>((words[i] & coded_lines) >> 1);
        parity ^= static_cast<std::uint16_t>(parity >> 1);
        parity ^= static_cast<std::uint16_t>(parity >> 2);
        parity ^= static_cast<std::uint16_t>(parity >> 4);
        parity ^= static_cast<std::uint16_t>(parity >> 8);
        words[i] ^= static_cast<std::uint16_t>(parity & coded_lines);
    }
}

} // namespace

void word_decoder::operator()(std::uint16_t* words, std::size_t count) {
    if (coding.difference_span > earlier_.size())
        throw std::invalid_argument("word_decoder: the difference span must be 0, 1 or 2");
    if (const std::uint16_t inverted = coding.inverted_lines)
        for (std::size_t i = 0; i < count; ++i) words[i] ^= inverted;
    if (coding.gray) undo_gray(words, count, coding.coded_lines);
    if (coding.difference_span != 0)
        add_up(words, count);
    else if (count >= 2)
        earlier_ = {words[count - 1], words[count - 2]};
}

void word_decoder::add_up(std::uint16_t* words, std::size_t count) {
    const unsigned coded = coding.coded_lines;
    const unsigned span = coding.difference_span;
    auto [last, before_last] = earlier_;
    for (std::size_t i = 0; i < count; ++i) {
        if (i == standard_column) standard_words_left_ = span;
        const unsigned base = standard_words_left_ != 0 ? 0 : span == 1 ? last : before_last;
        if (standard_words_left_ != 0) --standard_words_left_;
        before_last = last;
        last = words[i] = static_cast<std::uint16_t>(((words[i] + (base & coded)) & coded) | (words[i] & ~coded));
    }
    earlier_ = {last, before_last};
}

} // namespace afesim
