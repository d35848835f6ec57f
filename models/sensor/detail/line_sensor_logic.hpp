#pragma once

#include <afesim/sensor/detail/flatbed.hpp>
#include <afesim/sensor/detail/photosites.hpp>
#include <afesim/sensor/detail/sensor_logic.hpp>

namespace afesim::detail {

/// `own` stands between the size and the photosites. The lamp is listed apart.
parameter_list list_line_sensor_parameters(line_sensor_parameters& values, const parameter_list& own);

/// Bits 0 and 1 are left for the pulses that come in every pixel.
inline constexpr unsigned transfer_bit = 2;
inline constexpr pin carriage_step = logic_input("STEP", 3, rests::low, "As it rises, the carriage moves one row");
inline constexpr pin carriage_home = logic_input("HOME", 4, rests::low, "As it rises, the carriage returns");
inline constexpr unsigned first_light_bit = 5;

/// What a linear CCD and a contact sensor share: rows of photodiodes over a flatbed.
class line_sensor_logic : public sensor_logic {
public:
    flatbed& bed() { return bed_; }
    void set_pins(picoseconds now, pin_mask levels) final;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) final;
    double saturated_share(std::size_t colour) const final;

protected:
    struct photodiode_row {
        std::size_t lag = 0;
        by_colour white_e_per_s{};
        std::vector<float> response;     ///< Of the active pixels, with the lamp's fall-off.
        std::vector<float> dark_e_per_s; ///< Of the shielded pixels, then the active ones.

        std::int64_t page_row = 0; ///< The last that it saw. The two counts are since the page began.
        std::size_t page_pixels = 0;
        std::size_t saturated_pixels = 0;
    };

    /// `lights` are the pins that switch red, green and blue light; `span` is the greatest lag of a row.
    line_sensor_logic(const line_sensor_parameters& values, std::array<pin, 3> lights, std::size_t span);

    /// A `shares` of 1 takes all of a colour's light at the photosites' efficiency for that colour.
    photodiode_row& add_row(std::size_t shielded_pixels, std::size_t lag, const by_colour& shares);

    /// An exposure has ended. The charges are a row's shielded pixels, then its active ones.
    virtual void take_charges(std::size_t row, const float* charge_e, std::size_t count) = 0;
    virtual void clock_out(picoseconds now, pin_change change) = 0;
    /// As repeat(), but all or nothing.
    virtual bool clock_out_run(picoseconds now, const cadence& period, std::size_t count) = 0;

private:
    void read_out(double exposure_s);
    void tally_saturation(photodiode_row& row, const float* active_mean_e, float most_e);

    flatbed bed_;
    photosites photosites_;
    std::size_t width_;
    std::array<pin, 3> lights_;
    std::vector<photodiode_row> rows_;
    scratch<float> mean_e_;
    scratch<float> charge_e_;
    std::uint64_t sites_ = 0;
    std::uint64_t pixels_read_ = 0;
    pin_mask levels_ = 0;
    picoseconds exposure_began_ = 0;
    picoseconds slow_edge_ = long_ago; ///< The last edge of any pulse that does not come in every pixel.
};

} // namespace afesim::detail
