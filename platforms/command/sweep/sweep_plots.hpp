#pragma once

#include "platforms/command/sweep/findings.hpp"
#include "platforms/io/report/plot.hpp"

namespace afesim::sweep {

/// The plane of the grid that is drawn: along the first two keys with several values, through the best point.
class sweep_plots {
public:
    sweep_plots(const findings& found, std::optional<std::size_t> best);

    bool is_shmoo() const { return varied_.size() > 1; }
    /// Beside a shmoo, curves help only if one of its keys has few values. Dies alone make none.
    bool has_curves() const;
    /// The other keys, with their values.
    std::string held_keys() const;

    /// `key` names any column. Over dies, a curve has the mean, the standard deviation and the extremes.
    io::line_plot curves(const std::string& key) const;
    io::heat_map shmoo(const std::string& key) const;
    /// Over the dies of the best point, with the limits that the requirements set.
    io::line_plot histogram(const column& figure) const;

private:
    const std::vector<axis>& axes() const { return found_.points().axes(); }
    /// The key along the curves, and the one that tells them apart.
    std::pair<std::size_t, std::size_t> curve_axes() const;
    /// Where there are requirements the plots outline the points that pass, and otherwise the legal ones.
    bool has_requirements() const { return !found_.wanted().requirements.empty(); }
    std::vector<io::plot_band> failing_bands(const std::vector<double>& places, const std::vector<std::size_t>& order,
                                             std::size_t along) const;

    const findings& found_;
    std::optional<std::size_t> best_;
    std::vector<std::size_t> varied_;
};

} // namespace afesim::sweep
