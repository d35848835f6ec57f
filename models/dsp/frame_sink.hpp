#pragma once

#include <afesim/core/image.hpp>
#include <afesim/dsp/bus_receiver.hpp>

namespace afesim {

/// Where the picture lies: columns count from HD, once the latency is out, and rows from VD.
struct frame_sink_parameters : latch_parameters {
    std::size_t first_column = 0;
    std::size_t width = 0;
    std::size_t first_row = 0;
    std::size_t height = 0;
    std::size_t first_black_column = 0;
    std::size_t black_columns = 0;
    std::size_t skipped_frames = 0;             ///< Frames that pass, while the camera settles, before frame 0.
    byte_order bytes = byte_order::whole_words; ///< With two bytes, a column is a pair of latches.
};

struct frame {
    std::size_t number = 0;
    picoseconds start = 0; ///< When VD rose.
    code_image codes;
    std::vector<float> black_by_row; ///< The mean of each row's black columns; empty if there are none.
    std::size_t black_at_zero = 0;   ///< How many of the pixels in those columns are at code 0.
};

/// A camera DSP's input, for a bus of any width.
class frame_receiver : public bus_receiver {
public:
    /// Called for each whole frame, which stays as it is until the next one's first row arrives.
    std::function<void(const frame&)> on_frame;
    /// Called as each row of a frame arrives. The frame holds the rows up to that one.
    std::function<void(const frame&, std::size_t row)> on_row;
    /// Undoes a chip's output coding, in place. It is given every word of every line, in order.
    std::function<void(std::uint16_t* words, std::size_t count)> decode;

    /// Lets the next frames that begin pass, as `skipped_frames` does the first.
    void skip_frames(std::size_t count) { frames_to_skip_ = count; }

    const frame& last_frame() const { return frame_; }
    std::size_t frames() const { return frames_; }
    const sc_core::sc_event& frame_done() const { return frame_done_; }

protected:
    frame_receiver(const sc_core::sc_module_name& name, const frame_sink_parameters& values);

private:
    void take_line(const detail::latched_line& line) override;
    void read_decoded(const detail::latched_line& line, std::size_t first, std::size_t count, std::uint16_t* words);
    void read_codes(const detail::latched_line& line, std::size_t first, std::size_t count, std::uint16_t* codes);

    frame_sink_parameters values_;
    frame frame_;
    std::size_t frames_ = 0;
    std::size_t frames_to_skip_;
    bool keeps_frame_ = false;
    std::size_t row_ = 0;
    picoseconds frame_start_ = 0;
    std::vector<std::uint16_t> decoded_;
    std::vector<std::uint16_t> bytes_;
    std::vector<std::uint16_t> black_;
    sc_core::sc_event frame_done_;
};

template <int Bits>
class frame_sink : public frame_receiver {
public:
    using parameters = frame_sink_parameters;

    bus_in<Bits> d{"d"};

    frame_sink(const sc_core::sc_module_name& name, const parameters& values) : frame_receiver(name, values) {}
};

} // namespace afesim
