#pragma once

#include <afesim/core/detail/cadence.hpp>

#include <cstddef>

/// Vector kernels for first-order settling over intervals that differ from period to period. A *loss* is the share of
/// an error that an interval takes away. Element 0 of each array belongs to the times' present comings.
namespace afesim::detail {

/// Scales standard normal numbers in place, and rounds them to whole ones.
void round_scaled(float* values, std::size_t count, double scale);

void find_losses(const recurring& from, const recurring& to, double tau_s, std::size_t count, float* losses);

/// out[i] = levels[i] + losses[i] * (targets[i] - levels[i]). Null levels are 0.
void settle(const float* levels, const float* targets, const float* losses, std::size_t count, float* out);

/// out[i] = (1 - losses[i]) * out[i - 1] + in[i], where out[-1] is `state`. `out` may be the input.
void loss_filter(const float* in, const float* losses, double state, std::size_t count, float* out);

/// One stretch of each pixel's video, which settles from a level towards a target.
struct video_piece {
    recurring start;
    recurring end;
    const float* levels = nullptr;
    const float* targets = nullptr;
    double tau_s = 0;
    double shift_v = 0;    ///< Added to both.
    picoseconds reach = 0; ///< No offset is larger.
};

/// Replaces `out` by the piece's voltage at each `time` that lies after its start.
void sample_piece(const video_piece& piece, const recurring& time, std::size_t count, float* out);

/// Takes a filter's states through as much of the piece as lies between `from` and `to`.
void follow_piece(const video_piece& piece, const recurring& from, const recurring& to, double tau_s, std::size_t count,
                  float* states);

} // namespace afesim::detail
