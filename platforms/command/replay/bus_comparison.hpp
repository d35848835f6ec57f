#pragma once

#include <afesim/core/detail/bus_record.hpp>
#include <afesim/core/diagnostics.hpp>

#include <array>

namespace afesim::replay {

/// A word that the model launched, and what the capture showed in its place.
struct word_pair {
    picoseconds edge = 0;
    detail::bus_word model = 0;
    detail::bus_word captured = 0;
};

/// The number, or "Z" or "X".
std::string word_text(detail::bus_word word, std::uint32_t lines);

/// Counts where the captured data bus differs from the model's.
class bus_comparison {
public:
    /// `lines` is the bits of a word that the capture shows.
    bus_comparison(std::uint32_t lines, unsigned tolerance_lsb) : lines_(lines), tolerance_lsb_(tolerance_lsb) {}

    /// Returns whether the two differ. A word that either side leaves undriven is not compared.
    bool add(const word_pair& word);

    std::uint64_t compared() const { return compared_; }
    std::uint64_t different() const { return different_; }
    /// Empty if all words agreed. `remark` ends the message, unless a likelier cause was found.
    std::optional<violation> finding(std::string_view remark) const;

private:
    static constexpr std::size_t max_slip = 4;

    bool agree(detail::bus_word model, detail::bus_word captured) const;
    std::string slip_text() const;

    std::uint32_t lines_;
    unsigned tolerance_lsb_;
    std::uint64_t compared_ = 0;
    std::uint64_t different_ = 0;
    word_pair first_;
    int largest_lsb_ = 0;
    /// How often the capture would agree if it were 1, 2, ... words late or early.
    std::array<word_pair, max_slip> recent_{};
    std::array<std::uint64_t, max_slip> agree_late_{};
    std::array<std::uint64_t, max_slip> agree_early_{};
};

} // namespace afesim::replay
