#include <afesim/afe/ad9826/detail/logic.hpp>

#include <utility>

namespace afesim::detail::ad9826 {

/// A pulse of CDSCLK2 that began in time, and has outlasted the fall of ADCCLK that should convert its pixel.
void logic::judge_pulse_end(picoseconds now) {
    const edge_timer& conversion = timer(fall(adcclk));
    const picoseconds began = timer(rise(cdsclk2)).last();
    const bool began_in_time = began >= conversion.previous() && began <= timer(rise(adcclk)).last();
    if (!is_high(adcclk) && began != long_ago && began_in_time && conversion.last() < now)
        checker().judge("tC2ADF", now, conversion.last() - now);
}

/// Spare clocks are legal, and a pixel at either end of a burst of ADCCLK may be cut short. So each pixel is judged
/// beside its two neighbours.
void logic::judge_clock_count(picoseconds now) {
    const auto [before, judged] = past_clocks_;
    const unsigned after = std::exchange(clocks_, 0);
    past_clocks_ = {judged, after};
    if (before != judged || judged != after) disturb(now);
    if (!is_awake() || before == 0 || judged == 0 || after == 0 || judged >= channels_.size()) return;
    if (before + judged == 2 * channels_.size()) return; // One late pulse, which tC2ADR has counted.

    log().report(too_few_clocks, now, [&, clocks = judged] {
        return "The mode converts " + std::to_string(channels_.size()) + " channels, but ADCCLK had time for " +
               std::to_string(clocks) + " between two pulses of CDSCLK2";
    });
    disturb(now);
}

/// As a pixel is taken: until then, a driver may be between two writes.
void logic::judge_set_up(picoseconds now) {
    if (!has_cds() && is_high(cdsclk1)) report_cdsclk1_in_sha(now);
    if (std::exchange(set_up_judged_, true)) return;
    if (!acting().is_set(three_channels) && channels_.size() % colour_count == 0) {
        log().report(channel_select, now, [&] {
            return std::string("Three-channel mode is off, and the multiplexer register selects ") +
                   (channels_.empty() ? "no channel" : "all three channels") + "; select one or two";
        });
    }
    if (!acting().is_set(internal_reference) && values_.external_reference_v == 0) {
        log().report(no_reference, now, [] {
            return "Bit 6 of the configuration turns the internal reference off; set it, or give the board's own "
                   "reference as external_reference";
        });
    }
    if (!is_connected(oeb)) {
        log().report(outputs_off, now, [] { return "Nothing drives OEB, which rests high, so D floats; tie it low"; });
    }
    constexpr double advised_coupling_f = 0.1e-6;
    if (has_cds() && values_.coupling_f < 0.99 * advised_coupling_f)
        check_range(small_coupling, now, "The coupling capacitor", values_.coupling_f, advised_coupling_f, 1,
                    unit::farad);
}

void logic::report_cdsclk1_in_sha(picoseconds now) {
    if (!is_awake() || std::exchange(cdsclk1_reported_, true)) return;
    log().report(cdsclk1_in_sha, now, [] {
        return "CDSCLK1 was high in SHA mode, where it should be grounded; for a CCD, set the CDS bit";
    });
}

} // namespace afesim::detail::ad9826
