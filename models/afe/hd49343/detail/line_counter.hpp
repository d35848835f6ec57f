#pragma once

#include <afesim/afe/hd49343/detail/registers.hpp>
#include <afesim/core/detail/register_file.hpp>

namespace afesim::detail::hd49343 {

/// Some clocks after an edge. The first clock that sees the edge is number 1.
struct clock_window {
    std::uint64_t first = 0;
    std::uint64_t length = 0;

    constexpr bool holds(std::uint64_t clock) const { return clock >= first && clock < first + length; }
    constexpr bool ends_at(std::uint64_t clock) const { return length != 0 && clock + 1 == first + length; }
    /// How many of the clocks that follow `clock` lie outside the window.
    constexpr std::uint64_t clear_after(std::uint64_t clock) const {
        if (length == 0 || clock + 1 >= first + length) return ~std::uint64_t{0};
        return clock < first ? first - clock - 1 : 0;
    }
};

/// Counts clocks from OBP and from PBLK. Every window of a line is placed by these two counts.
class line_counter {
public:
    /// The count of an edge that has not come.
    static constexpr std::uint64_t long_past = std::uint64_t{1} << 62;

    explicit line_counter(bool from_pblk_start) : from_pblk_start_(from_pblk_start) {}

    void clock(bool obp_active, bool blanked) {
        if (obp_active_ && !obp_active) obp_width_ = since_obp_;
        if (obp_active && !obp_active_) {
            line_length_ = since_obp_;
            since_obp_ = 0;
        }
        if (blanked != blanked_ && blanked == from_pblk_start_) since_pblk_ = 0;
        obp_active_ = obp_active;
        blanked_ = blanked;
        skip(1);
    }
    /// Clocks at which neither pulse changes.
    void skip(std::uint64_t clocks) {
        since_obp_ += clocks;
        since_pblk_ += clocks;
    }
    /// Takes the pulses' levels as having no known beginning.
    void restart(bool obp_active, bool blanked) {
        obp_active_ = obp_active;
        blanked_ = blanked;
        since_obp_ = since_pblk_ = long_past;
    }

    bool obp_active() const { return obp_active_; }
    bool blanked() const { return blanked_; }
    std::uint64_t since_obp() const { return since_obp_; }
    std::uint64_t since_pblk() const { return since_pblk_; }
    /// Of the last whole cycle of OBP.
    std::uint64_t obp_width() const { return obp_width_; }
    std::uint64_t line_length() const { return line_length_; }

private:
    bool from_pblk_start_;
    bool obp_active_ = false;
    bool blanked_ = false;
    std::uint64_t since_obp_ = long_past;
    std::uint64_t since_pblk_ = long_past;
    std::uint64_t obp_width_ = 0;
    std::uint64_t line_length_ = long_past;
};

/// The mean level in a window, if every pixel of it was sampled.
class window_mean {
public:
    void add(const clock_window& window, std::uint64_t clock, double level_lsb) {
        if (clock != last_clock_ + 1 || clock == window.first) sum_lsb_ = 0, pixels_ = 0;
        last_clock_ = clock;
        sum_lsb_ += level_lsb;
        ++pixels_;
    }
    bool is_whole(const clock_window& window) const { return pixels_ == window.length; }
    double lsb() const { return sum_lsb_ / static_cast<double>(pixels_); }

private:
    double sum_lsb_ = 0;
    std::uint64_t pixels_ = 0;
    std::uint64_t last_clock_ = 0;
};

} // namespace afesim::detail::hd49343
