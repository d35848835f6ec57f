#pragma once

#include "platforms/imager/detail/plan/chips.hpp"
#include "platforms/imager/detail/plan/design_data.hpp"
#include "platforms/imager/detail/plan/firmware_parameters.hpp"
#include "platforms/imager/detail/plan/pulse_settings.hpp"
#include "platforms/imager/detail/plan/readout.hpp"
#include "platforms/imager/detail/plan/scene_source.hpp"

#include <afesim/dsp/latch_parameters.hpp>
#include <afesim_fw/driver.h>

#include <algorithm>
#include <cmath>

namespace afesim::board {

inline constexpr unsigned max_frames = 100'000;

enum class imager_kind { camera, scanner };

/// A design that has been read and checked, but not built: making one needs no kernel.
class plan {
public:
    virtual ~plan() = default;

    /// Does ahead the work on a scene that many builds would repeat. The scene still serves any other plan.
    virtual void prepare(scene_source& /*scene*/) const {}
    /// What a scene has to fill. Empty where the scene decides that itself.
    virtual io::image_size frame_size() const { return {}; }
    /// The light of a flat field that just fills the best-lit colour, where the chart's white is 1.
    virtual double filling_light() const = 0;

    virtual readout layout() const = 0;
    /// What the chip's driver must know about the board.
    virtual afe_setup setup() const = 0;
    const afe_driver& driver() const { return *afe_find_driver(std::string(afe.description->name).c_str()); }
    /// The share of full scale within which a change in the picture counts as rounding: 2 LSB. No 16-bit chip here is
    /// true to under 16 LSB, so that is the least.
    double rounding_share() const {
        return std::max(std::ldexp(2, -static_cast<int>(afe.description->adc_bits)), 16.0 / 65536);
    }

    imager_kind kind;
    design_data source;                 ///< Its settings have been read, so they give every value in force.
    detail::table<detail::check> rules; ///< Besides the chip's.
    die specimen;
    configured_chip afe;
    timing_parameters timing;
    firmware_parameters firmware;
    std::vector<raw_write> init_writes; ///< Follow the driver's power-on sequence.
    bool init_polarities = false;       ///< That sequence takes the pulses' polarities, even without firmware.

protected:
    /// Reads the kind, the seed, the chip, the firmware's parameters and the writes.
    plan(io::settings& config, imager_kind own_kind, detail::table<detail::check> own_rules);

    /// Reads [timing] over what `timing` holds. A pulse can be named like a logic input of the sensor or of the chip,
    /// or be the sink's "hd", "vd" or "latch".
    void read_pulses(io::settings& config, detail::table<detail::pin> sensor_pins, const landmarks& pixels,
                     const landmarks& lines);
    /// Reads the keys of [sink] that say how the bus is latched. Follows read_pulses.
    void read_latch(io::settings& config, latch_parameters& latch) const;
};

imager_kind read_kind(io::settings& config);

/// Reads every key, and throws io::input_error for one that is wrong or unknown.
template <class Plan>
std::shared_ptr<const Plan> read_plan(design_data source) {
    auto made = std::make_shared<Plan>(source.config);
    source.config.reject_unknown_keys();
    made->source = std::move(source);
    return made;
}

/// Reads "N=VALUE", each decimal, 0x or 0b. Empty if that is not what it is.
std::optional<raw_write> parse_write(std::string_view text);
/// Also empty if the chip has no such register, or the value is too wide for it.
std::optional<raw_write> parse_write(std::string_view text, const detail::register_map& map);

} // namespace afesim::board
