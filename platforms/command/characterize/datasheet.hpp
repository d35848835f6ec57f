#pragma once

#include <afesim/core/detail/chip_description.hpp>

#include <cmath>

namespace afesim::characterize {

/// Null if the datasheet has no such figure.
inline const detail::published_figure* find_figure(const detail::chip_description& chip, std::string_view key) {
    for (const detail::published_figure& each : chip.figures)
        if (each.key == key) return &each;
    return nullptr;
}

/// What a gain of 1 stands for. Every chip has the figure "span": the signal that then fills its ADC.
inline double nominal_lsb_per_v(const detail::chip_description& chip) {
    return (1U << chip.adc_bits) / find_figure(chip, "span")->typ;
}

/// The gain that a field's description promises, as a ratio.
inline double nominal_gain(const detail::field& gain, unsigned code) {
    return gain.quantity_unit == "dB" ? std::pow(10, gain.quantity(code) / 20) : gain.quantity(code);
}

} // namespace afesim::characterize
