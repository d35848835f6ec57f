#pragma once

#include <afesim/afe/hd49343/detail/line_counter.hpp>
#include <afesim/core/detail/vector_math.hpp>
#include <afesim/core/word_coding.hpp>

#include <optional>

namespace afesim::detail::hd49343 {

/// The last stage before the pins: differences, Gray code, the fixed word and the inversions.
class output_coder {
public:
    void configure(const register_file& acting, std::uint16_t test_word);
    /// What a receiver has to undo; the fixed word is left as it is.
    word_coding coding() const { return fixed_word_ ? word_coding{} : coding_; }
    const clock_window& standard_words() const { return standard_words_; }

    /// In place. The first word is launched at clock `since_obp`, and no OBP begins among the others.
    void encode(std::uint16_t* words, std::size_t count, std::uint64_t since_obp);

private:
    void take_differences(std::uint16_t* words, std::size_t count, std::uint64_t since_obp);

    word_coding coding_;
    clock_window standard_words_;
    std::optional<std::uint16_t> fixed_word_;
    std::array<std::uint16_t, 2> earlier_{}; ///< The latest last.
    scratch<std::uint16_t> binary_;
};

} // namespace afesim::detail::hd49343
