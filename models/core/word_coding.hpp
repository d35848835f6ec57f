#pragma once

#include <cstdint>

namespace afesim {

/// How a chip recodes its words so that fewer lines of the bus toggle. The steps come in the order of the members,
/// and the defaults are plain binary.
struct word_coding {
    /// The lines that the first two steps act on, which must be adjacent. The others stay binary.
    std::uint16_t coded_lines = 0xffff;
    /// With 1 or 2, each word is sent as its difference from the word that far back. Once a line, that many standard
    /// words are sent whole, so that a receiver can join in.
    unsigned difference_span = 0;
    bool gray = false;
    std::uint16_t inverted_lines = 0;

    constexpr bool is_plain() const { return difference_span == 0 && !gray && inverted_lines == 0; }
};

} // namespace afesim
