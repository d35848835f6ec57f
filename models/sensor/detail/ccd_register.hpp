#pragma once

#include <afesim/core/detail/parameter.hpp>
#include <afesim/core/detail/pattern_player.hpp>
#include <afesim/core/die.hpp>
#include <afesim/sensor/ccd_parameters.hpp>
#include <afesim/sensor/detail/flicker_noise.hpp>
#include <afesim/sensor/detail/video_output.hpp>

namespace afesim::detail {

parameter_list list_output_parameters(ccd_output_parameters& values);

/// The first two pins of every CCD.
inline constexpr pin reset_gate = logic_input("RG", 0, rests::low, "High resets the output node");
inline constexpr pin shift_clock =
    logic_input("H1", 1, rests::low, "Shifts the horizontal register; a packet reaches the output node as it falls");

/// A CCD's shift register and the output stage at its end, which makes the three-level waveform: feedthrough while RG
/// is high, then the reference level with its kTC noise, then the reference less the packet's charge.
class ccd_register {
public:
    /// `length` counts the stages, dummy ones included. Registers of one sensor differ in their `channel`.
    ccd_register(const ccd_output_parameters& values, const die& specimen, std::size_t length, unsigned channel = 0,
                 const video_path_parameters& path = {});

    /// Adds charge to the stages from `first`, on top of what they still hold.
    void load(std::size_t first, const float* charge_e, std::size_t count);

    void set_pins(picoseconds now, pin_change change);
    bool can_repeat(picoseconds now, const cadence& period);
    void repeat(picoseconds now, const cadence& period, std::size_t count);

    void begin_line(const line_transfer& line);
    video_output& video() { return video_; }

private:
    const float* take_packets(std::size_t count);
    /// The reference levels of the next resets, from the DC level.
    void take_references(std::size_t count, float* out);

    ccd_output_parameters values_;
    double pedestal_v_;
    video_output video_;

    std::size_t length_;
    std::vector<float> packets_; ///< As they will arrive, transfer loss included. Zeros follow the last.
    std::size_t next_packet_ = 0;
    std::vector<float> lost_share_;
    std::vector<float> left_over_;

    gaussian_stream ktc_noise_;
    gaussian_stream read_noise_;
    flicker_noise flicker_;
    std::uint64_t flicker_knot_ = ~std::uint64_t{0};
    double flicker_begin_v_ = 0;
    double flicker_end_v_ = 0;
    std::uint64_t resets_ = 0;
    std::uint64_t shifts_ = 0;

    edge_timer reset_on_;
    edge_timer reset_off_;
    edge_timer shift_;
    bool packet_drained_ = false; ///< The last packet arrived while the node was being reset.
};

} // namespace afesim::detail
