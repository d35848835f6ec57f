#pragma once

#include "platforms/command/sweep/findings.hpp"

namespace afesim::sweep {

/// Chooses among the points. A setting is only as good as it is at the worst of the corners that were swept.
class ranking {
public:
    explicit ranking(const findings& found);

    /// Of the points that pass and that tie for the goal, the one that is furthest from a failure or a loss, at its
    /// worst corner. If none passes on every die, those with the highest yield take their place.
    std::optional<std::size_t> best() const { return best_; }
    /// The point and those that differ from it only in the corner.
    std::vector<std::size_t> corners_of(std::size_t point) const;
    /// For each numeric key, how far it can move from the best point before that fails, or loses 1 dB.
    std::vector<std::string> leeway() const;

private:
    struct standing {
        bool passes = false;
        double yield_percent = 0;
        double merit = 0; ///< The goal's value, signed so that more is better.
        double signal_lsb = 0;
        double clipped_percent = 0;
    };

    standing own_standing(std::size_t point) const;
    void admit_highest_yields();
    std::optional<std::size_t> choose() const;
    bool keeps_up(const standing& one, const standing& reference, double loss_db) const;
    /// For each point, the least number of steps along the axes to one that is not `inside`.
    std::vector<std::size_t> depths(const std::function<bool(const standing&)>& inside) const;

    const findings& found_;
    bool by_snr_;
    std::vector<standing> standings_;
    std::optional<std::size_t> best_;
};

} // namespace afesim::sweep
