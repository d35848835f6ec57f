#pragma once

#include <cstddef>
#include <cstdint>

/// Vector kernels for codes and bus words.
namespace afesim::detail {

inline constexpr std::size_t max_columns = 16;

/// out[i * column_count + c] = columns[c][i]
void interleave_words(const std::uint16_t* const* columns, std::size_t column_count, std::size_t count,
                      std::uint32_t* out);

/// Copies the low halves of `words` and returns the OR of all the words.
std::uint32_t narrow_words(const std::uint32_t* words, std::size_t count, std::uint16_t* out);

/// out[i] = (words[i] >> shift) & 0xff
void take_bytes(const std::uint16_t* words, unsigned shift, std::size_t count, std::uint16_t* out);

/// Joins each two bytes into a code.
void pair_bytes(const std::uint16_t* bytes, bool high_first, std::size_t count, std::uint16_t* codes);

/// Of each triple of `row`, replaces the second by `seconds`' and the third by `thirds`'.
void merge_triples(std::uint16_t* row, const std::uint16_t* seconds, const std::uint16_t* thirds, std::size_t count);

/// row[3 * i + place] = codes[i]
void spread_over_triples(const std::uint16_t* codes, std::size_t place, std::size_t count, std::uint16_t* row);

/// out[i] = (codes[i] - origins[i]) * gains[i]
void scale_codes(const std::uint16_t* codes, const float* origins, const float* gains, std::size_t count, float* out);

} // namespace afesim::detail
