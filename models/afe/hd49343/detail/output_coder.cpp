#include <afesim/afe/hd49343/detail/output_coder.hpp>

#include <algorithm>

namespace afesim::detail::hd49343 {

void output_coder::configure(const register_file& acting, std::uint16_t test_word) {
    coding_.coded_lines = acting.is_set(ten_bits) ? 0xffc : 0xfff;
    coding_.difference_span = !acting.is_set(difference) ? 0 : acting.is_set(gry_ref) ? 1 : 2;
    coding_.gray = acting.is_set(gry);
    coding_.inverted_lines = (acting.is_set(minv) ? 0x800 : 0) | (acting.is_set(linv) ? 0x7ff : 0);
    standard_words_ = {3 + acting.get(standard_phase), coding_.difference_span};
    fixed_word_ = acting.is_set(fixed_output) ? std::optional(test_word) : std::nullopt;
}

void output_coder::encode(std::uint16_t* words, std::size_t count, std::uint64_t since_obp) {
    const std::array latest{count == 1 ? earlier_[1] : words[count - 2], words[count - 1]};
    if (coding_.difference_span != 0) take_differences(words, count, since_obp);
    earlier_ = latest;
    if (const std::uint16_t coded = coding_.gray ? coding_.coded_lines : 0)
        for (std::size_t i = 0; i < count; ++i) words[i] ^= static_cast<std::uint16_t>(words[i] >> 1 & coded);
    if (fixed_word_) std::fill_n(words, count, *fixed_word_);
    if (const std::uint16_t inverted = coding_.inverted_lines)
        for (std::size_t i = 0; i < count; ++i) words[i] ^= inverted;
}

void output_coder::take_differences(std::uint16_t* words, std::size_t count, std::uint64_t since_obp) {
    std::uint16_t* binary = binary_.take(count + earlier_.size());
    binary = std::copy(earlier_.begin(), earlier_.end(), binary);
    std::copy_n(words, count, binary);

    const std::uint16_t* bases = binary - coding_.difference_span;
    const unsigned coded = coding_.coded_lines;
    for (std::size_t i = 0; i < count; ++i)
        words[i] = static_cast<std::uint16_t>((binary[i] - (bases[i] & coded)) & 0xfff);
    for (std::uint64_t clock = standard_words_.first; standard_words_.holds(clock); ++clock)
        if (clock >= since_obp && clock - since_obp < count) words[clock - since_obp] = binary[clock - since_obp];
}

} // namespace afesim::detail::hd49343
