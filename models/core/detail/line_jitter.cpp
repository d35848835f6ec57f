#include <afesim/core/detail/line_jitter.hpp>

#include <afesim/core/detail/jitter_math.hpp>

#include <cmath>

namespace afesim::detail {
namespace {

constexpr std::size_t edges_per_pulse = 8;
constexpr std::size_t padding = 8;

} // namespace

line_jitter::line_jitter(const line_pattern& pattern, picoseconds start)
    : start_(start), period_(pattern.period), pixels_(pattern.pixels), rms_(pattern.jitter_s * 1e12),
      reach_(std::llround(largest_normal * rms_) + 1),
      key_(derive(pattern.jitter_key, static_cast<std::uint64_t>(start))),
      drawn_(edges_per_pulse * pattern.pulses.size()) {}

picoseconds line_jitter::kept_in_line(picoseconds offset, std::size_t pixel, picoseconds phase) const {
    const picoseconds nominal = static_cast<picoseconds>(pixel) * period_ + phase;
    return std::clamp<picoseconds>(nominal + offset, 0, static_cast<picoseconds>(pixels_) * period_ - 1) - nominal;
}

const float* line_jitter::offsets(const line_pattern& pattern, std::size_t pulse, unsigned edge) const {
    std::unique_ptr<float[]>& memory = drawn_[pulse * edges_per_pulse + edge];
    if (memory) return memory.get() + padding;

    const pulse_shape& shape = pattern.pulses[pulse];
    const std::size_t blocks = (pixels_ + normal_block - 1) / normal_block;
    memory.reset(new float[blocks * normal_block + 2 * padding]); // NOLINT(modernize-make-unique): it is not cleared
    float* late = std::fill_n(memory.get(), padding, 0.0F);
    draw_normals(derive(source_key(key_, shape.name), edge), blocks, late);
    round_scaled(late, pixels_, rms_);
    std::fill_n(late + pixels_, padding, 0.0F);

    const picoseconds phase = shape.edge(edge / 2, edge % 2 != 0, period_) % period_;
    const std::size_t near_an_end = std::min(pixels_, static_cast<std::size_t>(reach_ / period_) + 2);
    for (std::size_t i = 0; i < near_an_end; ++i)
        for (const std::size_t pixel : {i, pixels_ - 1 - i})
            late[pixel] = static_cast<float>(kept_in_line(static_cast<picoseconds>(late[pixel]), pixel, phase));
    return late;
}

picoseconds line_jitter::offset_of_level(const pulse_shape& pulse, std::size_t pixel) const {
    const picoseconds drawn = std::llround(rms_ * gaussian_at(source_key(key_, pulse.name), pixel));
    return kept_in_line(std::clamp(drawn, -reach_, reach_), pixel, pulse.start);
}

const std::shared_ptr<const line_jitter>& line_pattern::jitter_at(picoseconds start) const {
    if (!last_jitter || last_jitter->start() != start) last_jitter = std::make_shared<const line_jitter>(*this, start);
    return last_jitter;
}

} // namespace afesim::detail
