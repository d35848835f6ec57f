#pragma once

#include <afesim/core/detail/line_pattern.hpp>
#include <afesim/core/detail/periodic_video.hpp>
#include <afesim/core/die.hpp>
#include <afesim/sensor/detail/shaped_video.hpp>

#include <utility>

namespace afesim::detail {

/// An edge of a pulse at which a sensor's output may step.
struct stepping_edge {
    std::string_view pulse;
    bool rising = true;
};

/// A sensor's output amplifier. In pin mode it only holds its target, which the module passes to a signal. In line mode
/// it records the line's waveform: as arrays if all steps fall on a grid, and otherwise step by step. The path
/// to the chip costs nothing unless it changes the video.
class video_output {
public:
    /// Outputs of one sensor differ in their `channel`. Throws std::invalid_argument if the path is out of range.
    video_output(double dc_v, double bandwidth_hz, video_path_parameters path, const die& specimen,
                 unsigned channel = 0);

    void step(picoseconds now, double target_v) {
        const bool moves = std::exchange(target_v_, target_v) != target_v;
        if (recording_ == recording::arrays) return arrays_.step(now, target_v);
        if (recording_ == recording::steps && moves) steps_.settle_to(now, target_v, tau_s_);
        if (far_end_) far_end_->step(now, target_v);
    }
    double target_v() const { return target_v_; }
    double tau_s() const { return tau_s_; }
    double dc_v() const { return dc_v_; }
    /// The video as the chip gets it; null if that is the amplifier's own.
    const std::shared_ptr<shaped_video>& far_end() const { return far_end_; }

    /// `edges` are all those at which step() will be called.
    void begin_line(const line_transfer& line, std::initializer_list<stepping_edge> edges);
    const waveform& finish_line();
    /// For whoever has neither lines nor a signal to drive. The waveform grows with each step.
    const waveform& record_steps() {
        recording_ = recording::steps;
        return finish_line();
    }

    /// Null unless this line is recorded as arrays. Whoever fills a run in them says with set_target where it ended.
    periodic_video* arrays() { return recording_ == recording::arrays ? &arrays_ : nullptr; }
    void set_target(double target_v) { target_v_ = target_v; }

private:
    enum class recording { none, arrays, steps };

    void lay_out(const line_pattern& pattern, std::initializer_list<stepping_edge> edges);
    bool begin_arrays(const line_transfer& line, const segment& entry);
    void send_arrays_down_path();

    double dc_v_;
    double tau_s_;
    double target_v_;
    recording recording_ = recording::none;
    periodic_video::grid grid_;
    bool fits_grid_ = false;
    std::vector<pulse_edge> slot_edges_; ///< In the order of their phases.
    std::shared_ptr<const line_jitter> jitter_;
    std::shared_ptr<const line_pattern> laid_out_for_;
    periodic_video arrays_;
    segment_history steps_;
    std::shared_ptr<shaped_video> far_end_;
};

} // namespace afesim::detail
