#pragma once

#include <afesim/core/detail/register_map.hpp>
#include <afesim/core/detail/timing_rule.hpp>

namespace afesim::detail {

/// A rule that is not a time between two edges.
struct check {
    std::string_view name;
    severity level = severity::error;
    std::string_view meaning;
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
    picoseconds access_time = 0;           ///< One register access at the port's top speed.
    table<timing_rule> rules;
    table<check> checks; ///< Besides those that every chip has.
    table<assumption> assumptions;
    table<std::string_view> not_modelled;
    table<published_figure> figures;

    constexpr const pin* find_pin(std::string_view pin_name) const {
        for (const pin& candidate : pins)
            if (same_name(candidate.name, pin_name)) return &candidate;
        return nullptr;
    }
};

} // namespace afesim::detail
