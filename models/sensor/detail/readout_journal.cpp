#include <afesim/sensor/detail/readout_journal.hpp>

#include <utility>

namespace afesim::detail {
namespace {

/// The sensors' names for each job.
readout_journal::pin_roles roles_among(table<pin> pins) {
    const auto named = [pins](std::initializer_list<std::string_view> names) {
        for (const pin& each : pins)
            if (std::find(names.begin(), names.end(), each.name) != names.end()) return each;
        return pin{{}, pin_kind::logic_in, 0, 0, rests::low, {}};
    };
    return {named({"RG"}),
            named({"H1", "CP"}),
            named({"V1", "SH", "SP"}),
            named({"SG", "SH", "SP"}),
            named({"SUB"}),
            named({"STEP"}),
            named({"HOME"}),
            {named({"LAMP", "LED_R"}), named({"LAMP", "LED_G"}), named({"LAMP", "LED_B"})}};
}

} // namespace

readout_journal::readout_journal(sensor_logic& sensor)
    : sensor_(sensor), roles_(roles_among(sensor.pins())), reset_(roles_.reset.mask()), shift_(roles_.shift.mask()) {}

void readout_journal::set_pins(picoseconds now, pin_mask levels) {
    sensor_.set_pins(now, levels);
    const pin_change change{now == 0 ? levels : levels_, levels};
    levels_ = levels;
    if (((change.before ^ change.after) & ~(reset_ | shift_)) != 0) follow_slow_pins(now, change);
    if ((change.rising() & reset_) != 0) resets_begun_.add(now);
    if ((change.falling() & reset_) != 0) resets_ended_.add(now);
    if (((is_ccd() ? change.falling() : change.rising()) & shift_) != 0) shifts_.add(now);
}

/// No sensor repeats a period in which a slow pin moved.
std::size_t readout_journal::repeat(picoseconds now, const cadence& period, std::size_t count) {
    const std::size_t done = sensor_.repeat(now, period, count);
    if (done == 0) return 0;
    for (event_log<>* log : {&resets_begun_, &resets_ended_, &shifts_}) log->repeat(now, period, done);
    jitter_.add(now, period, done);
    return done;
}

void readout_journal::follow_slow_pins(picoseconds now, pin_change change) {
    const picoseconds elapsed = now - std::exchange(last_slow_edge_, now);
    bool was_lit = false;
    for (std::size_t colour = 0; colour < 3; ++colour) {
        if (!change.was_high(roles_.lights[colour])) continue;
        exposure_.lit[colour] += elapsed;
        was_lit = true;
    }
    if (was_lit) lit_here_ += elapsed;
    if (change.was_high(roles_.shutter)) {
        emptied_ = now;
        exposure_.shutter_began_it = true;
    }

    if (change.rose(roles_.readout)) read_out(now, change.was_high(roles_.shutter) && change.is_high(roles_.shutter));
    if (change.rose(roles_.load)) load_row(now);
    if (change.rose(roles_.step) || change.rose(roles_.home)) {
        leave_position();
        position_ = change.rose(roles_.home) ? -1 : position_ + 1;
    }
}

void readout_journal::leave_position() {
    if (lit_here_ >= lit_most_) exposure_.position = position_;
    lit_most_ = std::max(lit_most_, lit_here_);
    lit_in_all_ += std::exchange(lit_here_, 0);
}

void readout_journal::read_out(picoseconds now, bool shutter_was_on) {
    leave_position();
    exposure_.ended = now;
    exposure_.previous_end = last_exposure_.ended;
    exposure_.length = now - std::exchange(emptied_, now);
    exposure_.shutter_was_on = shutter_was_on;
    if (last_exposure_.ended != long_ago) exposure_.rows_before = rows_loaded_;
    if (lit_in_all_ != 0) exposure_.share_elsewhere = to_seconds(lit_in_all_ - lit_most_) / to_seconds(lit_in_all_);
    last_exposure_ = std::exchange(exposure_, {});
    rows_loaded_ = lit_most_ = lit_in_all_ = 0;
}

void readout_journal::load_row(picoseconds now) {
    // A contact sensor's new row takes the place of the old one. A CCD's is added to what is left.
    const bool adds = is_ccd() && !rows_.empty();
    const std::int64_t stages_empty = adds ? shifts_.count() - rows_.back().first_shift : never;
    constexpr std::size_t most_rows = 1 << 16;
    if (rows_.size() == most_rows) rows_.pop_front();
    rows_.push_back({now, shifts_.count(), stages_empty, rows_loaded_++, last_exposure_});
}

void readout_journal::forget_before(picoseconds time) {
    for (event_log<>* log : {&resets_begun_, &resets_ended_, &shifts_}) log->forget_before(time);
    jitter_.forget_before(time);
    while (rows_.size() > 1 && rows_[1].time <= time) rows_.pop_front();
}

} // namespace afesim::detail
