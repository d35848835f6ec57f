#pragma once

#include <afesim/core/detail/pixel_watch.hpp>
#include <afesim/core/detail/serial_port.hpp>

namespace afesim::detail {

inline constexpr check extra_clocks{
    "extra_clocks", severity::warning,
    "A serial frame has more clocks than a word, other than for whole bytes of padding"};
inline constexpr check spi_mode{"spi_mode", severity::warning,
                                "Serial data changes at the clock edge that takes it, and is meant for the other edge"};
inline constexpr check lines_swapped{"lines_swapped", severity::error,
                                     "No whole frame arrives, but would with two lines swapped or the select inverted"};
inline constexpr check lost_traffic{
    "lost_traffic", severity::warning,
    "Serial data moves without the select or without the clock, and no frame ever arrives", standing::until_disproved};
inline constexpr check port_closed{"port_closed", severity::warning,
                                   "A serial frame is sent while the port's pins are outputs"};
inline constexpr check undefined_input{"undefined_input", severity::error,
                                       "A write takes a line that nothing drives, or a captured input is X or Z"};

/// Says why serial traffic does not arrive as it was meant, by reading the lines in other ways beside the chip's own.
class port_watch {
public:
    /// The chip has a serial port.
    port_watch(const chip_description& chip, diagnostic_log& log);

    void set_connected(pin_mask pins) { connected_ = pins; }
    /// Drops the frame that is under way.
    void abandon();

    /// A change of the port's lines, with the frame that it ends. Returns whether that frame can be believed.
    bool observe(picoseconds now, pin_change change, pin_mask undriven, const std::optional<serial_frame>& frame);
    /// What others put on the port's lines, which counts while the port is closed.
    void overhear(picoseconds now, pin_mask levels, bool is_closed);
    /// Reports a frame that is longer than a word. observe() does so for those on the lines.
    void check_length(picoseconds now, const serial_frame& frame);

private:
    /// The port as it would be with other wiring.
    struct rewiring {
        const pin* first = nullptr;
        const pin* second = nullptr; ///< Null if the first is inverted.
        serial_port port;
        bool in_frame = false;
    };
    /// How the data has moved since the select line fell.
    struct data_motion {
        bool moved = false;
        bool before_first_clock = false;
        bool only_after_rises = true;
        picoseconds least_hold = never;
        picoseconds most_hold = 0;
    };

    void follow_data(picoseconds now, pin_change change);
    void suggest_mode(picoseconds now, const serial_frame& taken, const serial_frame& meant);
    void suggest_wiring(picoseconds now, pin_change change);
    void look_for_lost_traffic(picoseconds now, pin_change change);
    void report_silent_line(picoseconds now, const pin& silent, const pin& moving, std::string_view instead);
    std::string effect_of(const serial_frame& frame) const;

    const chip_description& chip_;
    const serial_format& format_;
    diagnostic_log& log_;
    pin_mask connected_ = 0;
    std::optional<picoseconds> hold_limit_;

    serial_port at_falling_edges_;
    serial_port undriven_bits_;
    std::vector<rewiring> rewirings_; ///< Emptied by the first whole frame, which shows the wiring to be right.
    data_motion data_;
    picoseconds clock_rose_ = long_ago; ///< Within the frame.
    picoseconds clock_high_for_ = 0;
    bool clock_idles_high_ = false;
    bool launches_early_ = false; ///< The master has shown that each rise of its clock launches the next bit.
    unsigned unselected_clocks_ = 0;

    serial_port while_closed_;
    pin_mask overheard_;
    edge_timer closed_clock_;
    picoseconds closed_data_moved_ = long_ago;
    bool closed_frame_is_orderly_ = false;
};

} // namespace afesim::detail
