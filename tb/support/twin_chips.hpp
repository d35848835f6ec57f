#pragma once

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/timing/timing_parameters.hpp>

namespace afesim::test {

struct twin_result {
    unsigned largest_difference = 0; ///< Between the two buses, in codes; 65536 if only one was valid.
    std::size_t distinct_words = 0;  ///< Shows that the comparison saw a signal.
    double share_in_runs = 0;        ///< Of the pixels that the second chip took in runs rather than edge by edge.
    std::string rules_by_edge;       ///< Each broken rule with its count.
    std::string rules_in_runs;
    std::vector<picoseconds> margins_by_edge; ///< The least of each timing rule.
    std::vector<picoseconds> margins_in_runs;
};

/// Compares twins in many random trials. Any one may be blank or too odd for runs, but the series then proves nothing.
class twin_series {
public:
    /// The test that makes one runs twice: without jitter, and with.
    twin_series();

    /// Gives the next trial its jitter, from one that keeps all edges in their order to one that mixes them up.
    void set_jitter(timing_parameters& timing) const;
    /// Checks that the twins agree.
    void add(const twin_result& result);
    /// Checks that most trials showed a signal, and that over a third of all pixels went in runs.
    void conclude(double least_share_with_jitter = 1.0 / 6) const;

private:
    bool has_jitter_;
    std::size_t trials_ = 0;
    std::size_t with_signal_ = 0;
    double shares_in_runs_ = 0;
};

/// Lets one of the pulses from number `first` on, if it comes in every pixel, stop and start again within each line.
void interrupt_a_pulse(timing_parameters& timing, std::size_t first, detail::noise_key key);

/// Plays the same lines to two like chips, one edge by edge as in pin mode and one in runs as in line mode, and
/// compares their buses at `latch_shares` of each pixel. Every analog input gets the video of a noisy CCD with random
/// charges, which needs pulses named "rg" and "h1". Register writes can be queued on both chips beforehand.
///
/// The words at the latches of one pixel are compared one by one or, for a byte-wide bus, as pairs: high byte first.
twin_result compare_twins(detail::chip_logic& by_edge, detail::chip_logic& in_runs, const timing_parameters& timing,
                          std::size_t lines, const std::vector<double>& latch_shares, double dc_v = 9);

} // namespace afesim::test
