#pragma once

#include "platforms/imager/detail/control/options.hpp"
#include "platforms/imager/detail/plan/chips.hpp"
#include "platforms/imager/detail/plan/pulse_settings.hpp"
#include "platforms/imager/detail/plan/readout.hpp"
#include "platforms/imager/detail/plan/scene_source.hpp"

#include <afesim/dsp/latch_parameters.hpp>

namespace afesim::board {

class platform;

enum class accuracy { line, pin };

inline constexpr unsigned max_frames = 100'000;

/// What differs between runs of one platform.
struct run_options {
    accuracy mode = accuracy::line;
    unsigned frames = 1;
    bool traced = false; ///< Gives a net to the chip's outputs that nothing else reads.
    board::options host; ///< Its parameters come from the plan.
};

/// A camera or a scanner, read from its settings and checked, but not built: making one needs no kernel.
class plan {
public:
    virtual ~plan() = default;

    /// Only one platform can be simulated in a process. The plan and the scene must outlive it.
    virtual std::unique_ptr<platform> build(const scene_source& scene, const run_options& options) const = 0;
    /// Does ahead the work on a scene that many builds would repeat. The scene still serves any other plan.
    virtual void prepare(scene_source& /*scene*/) const {}
    /// What a scene has to fill. Empty where the scene decides that itself.
    virtual io::image_size frame_size() const { return {}; }

    virtual readout layout() const = 0;

    detail::table<detail::check> rules; ///< Besides the chip's.
    die specimen;
    configured_chip afe;
    timing_parameters timing;
    board::firmware_parameters firmware;
    std::vector<board::raw_write> init_writes; ///< Follow the driver's power-on sequence.

protected:
    /// Reads the seed, the chip, the firmware's parameters and the writes.
    plan(io::settings& config, detail::table<detail::check> own_rules);

    /// Reads [timing] over what `timing` holds. A pulse can be named like a logic input of the sensor or of the chip,
    /// or be the sink's "hd", "vd" or "latch".
    void read_pulses(io::settings& config, detail::table<detail::pin> sensor_pins, const landmarks& pixels,
                     const landmarks& lines);
    /// Reads the keys of [sink] that say how the bus is latched. Follows read_pulses.
    void read_latch(io::settings& config, latch_parameters& latch) const;
};

/// Reads "N=VALUE", each decimal, 0x or 0b. Empty if that is not what it is.
std::optional<board::raw_write> parse_write(std::string_view text);
/// Also empty if the chip has no such register, or the value is too wide for it.
std::optional<board::raw_write> parse_write(std::string_view text, const detail::register_map& map);

} // namespace afesim::board
