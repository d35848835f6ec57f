#include "platforms/command/replay/bus_comparison.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::replay {

std::string word_text(detail::bus_word word, std::uint32_t lines) {
    if ((detail::undriven_lines(word) & lines) == lines) return "Z";
    return (word >> 16 & lines) != 0 ? "X" : std::to_string(word & lines);
}

bool bus_comparison::agree(detail::bus_word model, detail::bus_word captured) const {
    const int difference = static_cast<int>(model & lines_) - static_cast<int>(captured & lines_);
    return (captured >> 16 & lines_) == 0 && static_cast<unsigned>(std::abs(difference)) <= tolerance_lsb_;
}

bool bus_comparison::add(const word_pair& word) {
    if ((word.model >> 16 & lines_) != 0 || (detail::undriven_lines(word.captured) & lines_) == lines_) return false;
    for (std::size_t slip = 0; slip < std::min<std::uint64_t>(max_slip, compared_); ++slip) {
        agree_late_[slip] += agree(recent_[slip].model, word.captured);
        agree_early_[slip] += agree(word.model, recent_[slip].captured);
    }
    std::copy_backward(recent_.begin(), recent_.end() - 1, recent_.end());
    recent_.front() = word;
    ++compared_;
    if (agree(word.model, word.captured)) return false;
    if (different_++ == 0) first_ = word;
    if ((word.captured >> 16 & lines_) == 0)
        largest_lsb_ = std::max(
            largest_lsb_, std::abs(static_cast<int>(word.model & lines_) - static_cast<int>(word.captured & lines_)));
    return true;
}

std::string bus_comparison::slip_text() const {
    for (std::size_t slip = 0; slip < max_slip && slip < compared_; ++slip)
        for (const bool late : {true, false}) {
            const std::uint64_t left = compared_ - slip - 1 - (late ? agree_late_ : agree_early_)[slip];
            if (different_ > max_slip && left * 10 < different_)
                return fmt::format(". The capture looks like the model's words {} {} {}", slip + 1,
                                   slip == 0 ? "clock" : "clocks", late ? "later" : "earlier");
        }
    return {};
}

std::optional<violation> bus_comparison::finding(std::string_view remark) const {
    if (different_ == 0) return {};
    const std::string slip = slip_text();
    const std::string message = fmt::format(
        "The captured data bus differs from the model in {} of {} words, by up to {} LSB; first it has {} for {}{}",
        different_, compared_, largest_lsb_, word_text(first_.captured, lines_), word_text(first_.model, lines_),
        slip.empty() ? remark : slip);
    return violation{"data_mismatch", severity::warning, different_, first_.edge, {}, {}, message};
}

} // namespace afesim::replay
