#pragma once

#include "platforms/imager/detail/control/gpio.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>

#include <optional>

namespace afesim::board {

/// Watches what a driver means to send to the chip's register port, and names the step that keeps it from the pins.
/// A driver that sends nothing is not at fault.
class port_audit {
public:
    port_audit(const detail::chip_description& chip, detail::diagnostic_log& log) : chip_(chip), log_(log) {}

    /// To be called after each change. `foreign` are the lines whose nets the user drives.
    void follow(picoseconds now, const detail::gpio::sources& pads, std::uint32_t foreign);
    /// The verdict on a run in which the chip has taken no write. Empty if none was sent, or one has been given.
    std::optional<violation> nothing_arrived() const;

private:
    /// `outside` is a microcontroller with pins of its own, which names the mistakes in their modes itself.
    enum class sender { gpio, controller, outside };

    void take_strobe(picoseconds now, sender from, const detail::gpio::sources& pads, std::uint32_t foreign);
    /// Fewer rises of a serial clock may be only a change of its idle level.
    unsigned strobes_of_a_word() const { return chip_.serial != nullptr ? 8 : 1; }
    std::uint32_t lines_cut_off(sender from, const detail::gpio::sources& pads) const;
    /// The steps that are missing for these lines to get from the sender to the chip.
    std::string missing_steps(sender from, std::uint32_t lines, const detail::gpio::sources& pads) const;
    std::string names_of(std::uint32_t lines) const;

    const detail::chip_description& chip_;
    detail::diagnostic_log& log_;
    detail::gpio::sources before_;
    std::uint32_t ever_driven_ = 0;
    std::uint32_t ever_handed_over_ = 0;
    bool select_has_been_high_ = false; ///< In GPIO.OUT, whose bits are 0 from reset.
    unsigned strobes_ = 0;
    unsigned lost_in_a_row_ = 0;
    picoseconds first_strobe_ = 0;
    std::string last_cause_;
    bool has_reported_ = false;
};

} // namespace afesim::board
