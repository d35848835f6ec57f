#pragma once

#include <cstdint>

/// The few Thumb encodings that the processor must tell apart itself.
namespace afesim::cortex_m::thumb {

constexpr std::uint32_t length_of(std::uint32_t first_halfword) { return first_halfword >= 0xe800 ? 4 : 2; }

/// How many instructions an IT makes conditional; 0 for anything else.
constexpr int it_block_length(std::uint32_t halfword) {
    if ((halfword & 0xff00) != 0xbf00) return 0;
    return halfword & 1 ? 4 : halfword & 2 ? 3 : halfword & 4 ? 2 : halfword & 8 ? 1 : 0;
}

enum class hint { none, yield, wait_for_event, wait_for_interrupt };

constexpr hint hint_of(std::uint32_t first_halfword, std::uint32_t second_halfword) {
    std::uint32_t number = 0;
    if ((first_halfword & 0xffcf) == 0xbf00) number = first_halfword >> 4 & 3;
    if (first_halfword == 0xf3af && (second_halfword & 0xfffc) == 0x8000) number = second_halfword & 3;
    return static_cast<hint>(number);
}

} // namespace afesim::cortex_m::thumb
