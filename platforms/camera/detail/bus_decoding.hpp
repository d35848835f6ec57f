#pragma once

#include "platforms/io/config/settings.hpp"

#include <afesim/core/detail/bus_format.hpp>
#include <afesim/core/diagnostics.hpp>
#include <afesim/dsp/frame_sink.hpp>
#include <afesim/dsp/word_decoder.hpp>
#include <afesim/timing/timing_parameters.hpp>

namespace afesim::board {

class camera_plan;

/// The ways to set a sink's decoder at odds with its chip.
struct decoding_settings {
    bool follows_chip = true;
    int standard_shift = 0;

    void read(io::settings& config);
};

/// Keeps a sink's decoder and latency in step with the chip's output code, as a camera's firmware would.
class bus_decoding {
public:
    bus_decoding(const camera_plan& planned, frame_receiver& sink) : plan_(planned), sink_(sink) {}

    void follow(picoseconds now, const detail::bus_format& format);
    /// Set if the sink was ever made to decode wrongly.
    const std::optional<violation>& mismatch() const { return mismatch_; }

private:
    std::size_t standard_column(const detail::bus_format& format, int latency) const;
    void note_mismatch(picoseconds now, const char* message);

    const camera_plan& plan_;
    frame_receiver& sink_;
    word_decoder decoder_;
    std::optional<violation> mismatch_;
};

} // namespace afesim::board
