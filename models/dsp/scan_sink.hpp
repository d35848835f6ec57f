#pragma once

#include <afesim/core/time_value.hpp>
#include <afesim/dsp/bus_receiver.hpp>
#include <afesim/dsp/scan_parameters.hpp>

namespace afesim {

/// One row of a page, with the channels of a pixel side by side. Valid until the call that passes it returns.
struct scan_row {
    std::size_t number = 0;
    const std::uint16_t* codes = nullptr; ///< Realigned, but not corrected.
    const float* light = nullptr;         ///< 0 at the dark reference and 1 at the white one; not clipped.
    double black_code = 0;                ///< The mean of the last line's black pixels.
};

/// One colour of one line, in ADC codes.
struct line_statistics {
    std::size_t pixels = 0;
    double mean = 0;
    double black = 0; ///< The mean of the black pixels.
    unsigned min = 0;
    unsigned max = 0;
    std::size_t at_zero = 0;
    std::size_t at_full_scale = 0;
};

enum class shading_reference { dark, white };

/// A scanner ASIC's input, for a bus of any width. It pairs bytes, sorts colours, realigns the rows of a trilinear
/// sensor and corrects shading, and holds only the few lines that this takes. With colours by line, VD marks red.
class scan_receiver : public bus_receiver {
public:
    std::function<void(const scan_row&)> on_row;

    ~scan_receiver() override;

    /// Passes `rows` rows to on_row. The first line that begins at or after `from` holds the top row's red.
    void take_page(time_value from, std::size_t rows);
    bool taking_page() const;

    /// Averages `rows` rows, from the first line that begins at or after `from`. Until there is a dark reference,
    /// black is code 0; until there is a white one, white is full scale.
    void take_reference(shading_reference which, time_value from, std::size_t rows);
    bool taking_reference() const;

    /// Of the last line that had this channel. A line arrives as the next but one begins.
    line_statistics measure(std::size_t channel) const;

protected:
    scan_receiver(const sc_core::sc_module_name& name, const scan_sink_parameters& values);

private:
    struct progress;

    void take_line(const detail::latched_line& line) override;
    void read_codes(const detail::latched_line& line, std::size_t first_pixel, std::size_t pixels, bool is_kept,
                    std::uint16_t* codes);
    void add_to_reference(picoseconds now);
    void add_to_page(picoseconds now);

    std::unique_ptr<progress> progress_;
};

template <int Bits>
class scan_sink : public scan_receiver {
public:
    using parameters = scan_sink_parameters;

    bus_in<Bits> d{"d"};

    /// Throws std::invalid_argument if there are no pixels, or the codes are not 1 to 16 bits wide.
    scan_sink(const sc_core::sc_module_name& name, const parameters& values) : scan_receiver(name, values) {}
};

} // namespace afesim
