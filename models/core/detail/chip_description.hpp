#pragma once

#include <afesim/core/detail/register_map.hpp>
#include <afesim/core/detail/timing_rule.hpp>

#include <algorithm>

namespace afesim::detail {

/// Whether something that comes later can take a finding back.
enum class standing {
    for_good,
    until_set_up,    ///< It is about pixels, which a board's pulses make before its driver has set the chip up.
    until_disproved, ///< It says that something never happened, and so is not announced.
};

/// A rule that is not a time between two edges.
struct check {
    std::string_view name;
    severity level = severity::error;
    std::string_view meaning;
    standing stands = standing::for_good;

    constexpr check until_set_up() const { return {name, level, meaning, standing::until_set_up}; }
};

enum class basis {
    related, ///< Seen in a related part's datasheet or in a public driver.
    assumed, ///< No evidence either way.
};

/// What the model does where the datasheet is silent.
struct assumption {
    std::string_view point;
    std::string_view reading;
    basis evidence = basis::assumed;
    std::string_view parameter = {}; ///< The key that changes it, if there is one.
};

/// A figure from the datasheet's tables, to set measurements against. Absent columns are NaN.
struct published_figure {
    std::string_view key; ///< "dnl", "inl", "snr", "sinad", "latency", "gain@CODE", "input_noise", "black_settling"...
    double min;
    double typ;
    double max;
    std::string_view unit;
};

inline constexpr double not_given = std::numeric_limits<double>::quiet_NaN();

/// A chip, described once. The decoder, the checker, the listings and the generated headers all read this.
struct chip_description {
    std::string_view name;  ///< "cxd3301r"
    std::string_view title; ///< "Sony CXD3301R"
    std::string_view summary;
    unsigned adc_bits = 0;
    table<pin> pins;
    pin clock;                    ///< The converter's clock: limits given in periods refer to it.
    pin_mask sampling_pulses = 0; ///< The margins of the rules on these pins lead a report.
    double input_low_v = 0;       ///< Logic thresholds at the default supply.
    double input_high_v = 0;
    register_map registers;
    const serial_format* serial = nullptr; ///< Null if the port is parallel.
    check frame_length;                    ///< The datasheet's own rule against long serial frames, if it has one.
    picoseconds access_time = 0;           ///< One register access at the port's top speed.
    table<timing_rule> rules;
    table<check> checks; ///< Besides those that every chip has.
    /// The fields that fit the chip to its board's pulses. The first change of each is part of the chip's set-up.
    table<field> set_up;
    unsigned set_up_modes = 0; ///< The rules that hold only in these modes depend on those fields.
    table<assumption> assumptions;
    table<std::string_view> not_modelled;
    table<published_figure> figures;
    std::string_view input_clamp; ///< What closes the clamp behind a coupling capacitor.

    constexpr const pin* find_pin(std::string_view pin_name) const {
        for (const pin& candidate : pins)
            if (same_name(candidate.name, pin_name)) return &candidate;
        return nullptr;
    }
    /// The bus on which the chip puts its words.
    const pin& data_bus() const {
        return *std::find_if(pins.begin(), pins.end(), [](const pin& each) { return each.is_data_bus(); });
    }
};

} // namespace afesim::detail
