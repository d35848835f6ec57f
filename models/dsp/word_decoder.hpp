#pragma once

#include <afesim/core/word_coding.hpp>

#include <array>
#include <cstddef>

namespace afesim {

/// Turns Gray and differential codes back into binary. It fits a frame sink's `decode`.
class word_decoder {
public:
    /// Both may change between lines.
    word_coding coding;
    std::size_t standard_column = 0; ///< Of the first standard word in each line.

    /// Decodes one whole line in place. Differences carry on from the line before, so no line may be left out.
    /// Throws std::invalid_argument if the difference span is above 2.
    void operator()(std::uint16_t* words, std::size_t count);

private:
    void add_up(std::uint16_t* words, std::size_t count);

    std::array<std::uint16_t, 2> earlier_{}; ///< The latest first.
    unsigned standard_words_left_ = 0;
};

} // namespace afesim
