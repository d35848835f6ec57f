#pragma once

#include <afesim/core/detail/parameter.hpp>
#include <afesim/sensor/line_sensor_parameters.hpp>
#include <afesim/sensor/scene.hpp>

#include <optional>

namespace afesim::detail {

parameter_list list_lamp_parameters(lamp_parameters& values);

/// One value for each of red, green and blue.
using by_colour = std::array<double, 3>;

/// The lamp, the carriage and what lies on the glass: all that decides how much light reaches a row of photodiodes.
class flatbed {
public:
    /// `span` is the number of steps from the sensor's first row to its last.
    flatbed(const line_sensor_parameters& values, std::size_t span);

    void set_page(scene_rows page, std::size_t rows);
    void set_light_level(double factor);

    /// Brings the exposure up to `now`. Call it before each of the three changes that follow.
    void expose_until(picoseconds now);
    void set_lit(std::array<bool, 3> colours) { lit_ = colours; }
    void step() { ++position_; }
    void go_home() { position_ = home_position; }

    /// The row of the page, if any, on which a row of photodiodes that is `lag` steps behind the first ended its
    /// exposure.
    std::optional<std::int64_t> row_exposed(std::size_t lag) const;

    /// The lamp's light at a column, as a share of the centre's.
    double profile(std::size_t column) const;
    /// For each column of a row that is `lag` steps behind the first, the sum over colours of `weights` times
    /// reflectance times seconds of the warm lamp's light, since the exposure began.
    void gather(std::size_t lag, const by_colour& weights, float* out);
    void begin_exposure() { stops_.clear(); }

private:
    static constexpr std::int64_t home_position = -1;

    /// The light that fell while the carriage stood at one place.
    struct stop {
        std::int64_t position;
        by_colour light_s;
    };
    struct page_row {
        std::int64_t number = home_position;
        std::vector<float> planes; ///< All the red, then the green, then the blue.
    };

    double warm_for(double elapsed_s);
    /// Null off the page, where everything is white.
    const float* planes_at(std::int64_t row);

    lamp_parameters lamp_;
    std::size_t width_;
    double light_level_ = 1;
    double warmth_ = 0;
    std::array<bool, 3> lit_{};
    std::int64_t position_ = home_position;
    picoseconds exposed_until_ = 0;
    std::vector<stop> stops_;

    bool page_is_even_ = false;
    std::int64_t page_rows_ = 0;
    std::optional<scene_fitter> fitter_;
    std::vector<float> fitted_;
    std::vector<page_row> in_view_; ///< Row n is kept at n modulo the size.
};

} // namespace afesim::detail
