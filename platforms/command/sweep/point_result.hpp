#pragma once

#include <afesim/core/detail/chip_description.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace afesim::sweep {

using afesim::detail::not_given;

enum class outcome {
    not_run,
    ok,
    invalid, ///< The platform refuses this combination of values.
    crashed,
    timed_out,
};

inline constexpr std::string_view outcome_names[] = {"not run", "ok", "invalid", "crashed", "timed out"};

struct point_figures {
    double snr_db = not_given;
    double signal_lsb = not_given;
    double noise_lsb = not_given;
    double black_error_lsb = not_given;
    double clipped_percent = not_given;
    double worst_margin_ns = not_given;
    double frame_rate_hz = not_given;
    double power_mw = not_given;
    double saturated_percent = not_given;
    double black_clipped_percent = not_given;
    double window_margin_ns = not_given;
};

enum class better { higher, lower, nearer_zero };

struct figure_column {
    const char* key;
    const char* label;
    double point_figures::*member;
    better is_better;
};

/// In the order of sweep.csv.
inline constexpr figure_column figure_columns[] = {
    {"snr_db", "SNR (dB)", &point_figures::snr_db, better::higher},
    {"signal_lsb", "Signal (LSB)", &point_figures::signal_lsb, better::higher},
    {"worst_margin_ns", "Worst timing margin (ns)", &point_figures::worst_margin_ns, better::higher},
    {"noise_lsb", "Noise (LSB rms)", &point_figures::noise_lsb, better::lower},
    {"black_error_lsb", "Black error (LSB)", &point_figures::black_error_lsb, better::nearer_zero},
    {"clipped_percent", "Clipped (%)", &point_figures::clipped_percent, better::lower},
    {"frame_rate_hz", "Frame rate (Hz)", &point_figures::frame_rate_hz, better::higher},
    {"power_mw", "Power (mW)", &point_figures::power_mw, better::lower},
    {"saturated_percent", "Saturated (%)", &point_figures::saturated_percent, better::lower},
    {"black_clipped_percent", "Black-clipped (%)", &point_figures::black_clipped_percent, better::lower},
    {"window_margin_ns", "Window margin (ns)", &point_figures::window_margin_ns, better::higher},
};

/// What one simulation gave.
struct point_result {
    outcome status = outcome::not_run;
    std::string cause = {}; ///< Of any other status than ok.
    point_figures figures = {};
    std::string worst_rule = {};
    std::vector<violation> violations = {};
    std::vector<std::pair<std::string, double>> margins_ns = {}; ///< By the key of each rule that was exercised.
    std::string build = {};                                      ///< The digest of the program that ran it.

    /// Running it again would give the same.
    bool is_final() const { return status == outcome::ok || status == outcome::invalid; }
    bool is_legal() const { return status == outcome::ok && count(severity::error) == 0; }
    std::string_view status_name() const { return outcome_names[static_cast<std::size_t>(status)]; }
    std::size_t count(severity level) const {
        const auto is_of_level = [&](const violation& broken) { return broken.level == level; };
        return static_cast<std::size_t>(std::count_if(violations.begin(), violations.end(), is_of_level));
    }
};

inline std::size_t count_of_other_builds(const std::vector<point_result>& results, const std::string& build) {
    const auto is_other = [&](const point_result& each) { return !each.build.empty() && each.build != build; };
    return static_cast<std::size_t>(std::count_if(results.begin(), results.end(), is_other));
}

} // namespace afesim::sweep
