#include <afesim/core/detail/pixel_watch.hpp>

#include <utility>

namespace afesim::detail {
namespace {

/// One edge may be no more than an idle level that ends.
constexpr unsigned pixels_to_begin = 2;
/// A longer wait for a pixel is taken as a stop, rather than as pulses that were lost.
constexpr unsigned most_lost_clocks = 3;
/// After the last pixel, the clock may run on for this long to empty the pipeline.
constexpr unsigned draining_clocks = 32;

} // namespace

void pixel_watch::expect(const pixel_pulses& wanted) {
    const edges all = wanted.reference | wanted.signal | wanted.clock;
    const edges watched{all.rising | all.gate, all.falling | all.gate};
    if (watched.rising != watched_.rising || watched.falling != watched_.falling) restart();
    wanted_ = wanted;
    watched_ = watched;
    pins_ |= watched.pins();
}

void pixel_watch::set_connected(pin_mask pins, bool has_video) {
    connected_ = pins;
    has_video_ = has_video;
}

void pixel_watch::restart() {
    last_sample_ = sample::none;
    pixels_ = clocks_ = 0;
    counts_a_pixel_ = false;
}

void pixel_watch::follow(picoseconds now, pin_change change) {
    if (!wanted_.signal.is_open(change.before) || !wanted_.signal.is_open(change.after)) {
        last_sample_ = sample::none;
        clocks_ = 0;
        counts_a_pixel_ = false;
        return;
    }
    if (wanted_.clock.hit(change) != 0) take_clock(now);
    if (wanted_.reference.hit(change) != 0) take_sample(now, sample::reference);
    if (wanted_.signal.hit(change) != 0) {
        take_sample(now, sample::signal);
        count_clocks(now);
    }
}

void pixel_watch::take_sample(picoseconds now, sample kind) {
    if (std::exchange(last_sample_, kind) != kind || wanted_.reference.pins() == 0) return;
    const bool is_signal = kind == sample::signal;
    const edges& taken = is_signal ? wanted_.signal : wanted_.reference;
    if (!checker_.pulses().of(taken).is_running()) return;
    report_missed(now, is_signal ? wanted_.reference : wanted_.signal, taken);
    if (is_signal) return;
    // The clocks of that pixel are accounted for.
    clocks_ = 0;
    counts_a_pixel_ = false;
}

/// At a signal sample, for the pixel before it.
void pixel_watch::count_clocks(picoseconds now) {
    const unsigned clocks = std::exchange(clocks_, 0);
    const bool has_begun = pixels_ == pixels_to_begin;
    if (!has_begun) ++pixels_;
    const bool is_whole = std::exchange(counts_a_pixel_, true) && has_begun;
    if (wanted_.clocks == 0) find_doubled_pixel(now, is_whole ? clocks : 0);
    if (!is_whole || (clocks != 0 && (clocks == wanted_.clocks || wanted_.clocks == 0))) return;

    const edge_timer& signal = checker_.pulses().of(wanted_.signal);
    // An edge that strays past its neighbour has been counted, and only moves a clock into the next pixel.
    if (checker_.last_error() >= signal.previous()) return void(last_excused_ = now);
    if (clocks == 0) {
        const bool is_yet_to_start =
            (connected_ & wanted_.clock.pins()) != 0 && !checker_.pulses().of(wanted_.clock).has_come();
        if (signal.is_running() && !is_yet_to_start) report_missed(now, wanted_.clock, wanted_.signal);
        return;
    }
    const bool clock_paused = signal.interval() > (clocks + 1) * checker_.clock_period();
    if (clocks < wanted_.clocks || clock_paused || clocks > draining_clocks) return;
    if (clocks - wanted_.clocks > most_lost_clocks) return report_stop(now);
    last_finding_ = now;
    log_.report(missing_pulse, now, [&] {
        return name_of(wanted_.clock) + " ran " + std::to_string(clocks) + " times from one pulse of " +
               name_of(wanted_.signal) + " to the next, so a word came from no new pixel";
    });
}

/// Where a pixel may have any number of clocks, one that has twice those of both its neighbours stands for two.
void pixel_watch::find_doubled_pixel(picoseconds now, unsigned clocks) {
    const auto [before, judged] = std::exchange(past_clocks_, {past_clocks_[1], clocks});
    if (before == judged && judged == clocks) return;
    last_finding_ = now;
    if (before == 0 || judged != 2 * before || clocks != before) return;
    log_.report(missing_pulse, now,
                [&] { return name_of(wanted_.signal) + " left out a pixel, so the one before was converted twice"; });
}

void pixel_watch::take_clock(picoseconds now) {
    if (clocks_ > draining_clocks || ++clocks_ <= draining_clocks) return;
    if ((connected_ & wanted_.signal.pins()) == 0 && has_video_)
        report_missed(now, wanted_.signal, wanted_.clock);
    else if (pixels_ == pixels_to_begin && wanted_.clocks != 0)
        report_stop(now);
}

void pixel_watch::report_missed(picoseconds now, const edges& missed, const edges& partner) {
    if ((connected_ & missed.pins()) != 0) {
        last_finding_ = now;
        return log_.report(missing_pulse, now, [&] {
            return name_of(missed) + " did not come between two pulses of " + name_of(partner) +
                   "; the chip needs it in every pixel";
        });
    }
    if ((std::exchange(found_open_, found_open_ | missed.pins()) & missed.pins()) != 0) return;
    check finding = missing_pin.until_set_up();
    if (!has_video_) finding.level = severity::warning;
    log_.report(finding, now, [&] {
        return name_of(missed) + " is missing: nothing drives it, while " + name_of(partner) + " runs";
    });
}

void pixel_watch::report_stop(picoseconds now) {
    log_.report(pulses_stopped, now, [&] {
        return name_of(wanted_.reference) + " and " + name_of(wanted_.signal) + " stopped while " +
               name_of(wanted_.clock) + " ran on outside blanking, so its words come from no new pixel";
    });
}

bool pixel_watch::can_repeat(picoseconds now, const cadence& period) const {
    // With jitter, the error that excused a pixel need not come in the next.
    if (period.jitter != nullptr && last_excused_ > now - period) return false;
    if (last_finding_ > now - period) return false;
    const bool counts_idle_clocks =
        clocks_ != 0 && clocks_ <= draining_clocks && !checker_.pulses().of(wanted_.signal).came_in(now, period);
    return !counts_idle_clocks || !checker_.pulses().of(wanted_.clock).came_in(now, period);
}

std::string pixel_watch::name_of(const edges& which) const {
    for (const pin& each : chip_.pins)
        if ((each.mask() & which.pins()) != 0) return std::string(each.name);
    return {};
}

} // namespace afesim::detail
