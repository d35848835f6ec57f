#include <afesim/core/detail/port_watch.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <algorithm>
#include <bitset>
#include <utility>

namespace afesim::detail {
namespace {

pin_change with_inverted(pin_change change, const pin& line) {
    return {change.before ^ line.mask(), change.after ^ line.mask()};
}

pin_change with_swapped(pin_change change, const pin& first, const pin& second) {
    const auto swapped = [&](pin_mask levels) {
        return first.value_in(levels) == second.value_in(levels) ? levels : levels ^ first.mask() ^ second.mask();
    };
    return {swapped(change.before), swapped(change.after)};
}

std::string name_text(const pin& line) { return std::string(line.name); }

} // namespace

port_watch::port_watch(const chip_description& chip, diagnostic_log& log)
    : chip_(chip), format_(*chip.serial), log_(log), at_falling_edges_(format_),
      undriven_bits_(format_), rewirings_{{&format_.clock, &format_.data, serial_port(format_)},
                                          {&format_.select, &format_.clock, serial_port(format_)},
                                          {&format_.select, &format_.data, serial_port(format_)},
                                          {&format_.select, nullptr, serial_port(format_)}},
      while_closed_(format_), overheard_(format_.select.mask()) {
    for (const timing_rule& rule : chip.rules)
        if (rule.from.rising == format_.clock.mask() && rule.to.pins() == format_.data.mask())
            hold_limit_ = rule.min.fixed;
}

void port_watch::abandon() {
    at_falling_edges_.abandon();
    undriven_bits_.abandon();
    for (rewiring& other : rewirings_) other.in_frame = false;
    data_ = {};
    clock_rose_ = long_ago;
}

bool port_watch::observe(picoseconds now, pin_change change, pin_mask undriven,
                         const std::optional<serial_frame>& frame) {
    if (frame && frame->bits >= format_.word_bits && !rewirings_.empty()) {
        rewirings_.clear();
        log_.withdraw(lines_swapped.name);
        log_.withdraw(lost_traffic.name);
    }
    if (!rewirings_.empty()) {
        suggest_wiring(now, change);
        look_for_lost_traffic(now, change);
    }
    follow_data(now, change);

    const pin_mask data = format_.data.mask();
    const auto meant = at_falling_edges_.observe(with_inverted(change, format_.clock));
    const auto floating = undriven_bits_.observe({(change.before & ~data) | (undriven & data), change.after});
    if (!frame) return true;
    if ((connected_ & data) == 0) {
        report_silent_line(now, format_.data, format_.clock, {});
        return false;
    }
    if (frame->bits < format_.word_bits) return true;

    if (floating && (floating->word & format_.bits_taken(frame->word)) != 0) {
        log_.report(undefined_input, now, [&] {
            return name_text(format_.data) + " was undriven as " + name_text(format_.clock) +
                   " took it; the model reads its rest level, but a chip may read either";
        });
    }
    check_length(now, *frame);
    if (meant) suggest_mode(now, *frame, *meant);
    return true;
}

void port_watch::follow_data(picoseconds now, pin_change change) {
    if (change.changed(format_.select) && !change.is_high(format_.select)) {
        data_ = {};
        clock_rose_ = long_ago;
        clock_idles_high_ = change.was_high(format_.clock);
    }
    if (change.is_high(format_.select)) return;
    if (change.rose(format_.clock)) clock_rose_ = now;
    if (change.fell(format_.clock) && clock_rose_ != long_ago) clock_high_for_ = now - clock_rose_;
    if (!change.changed(format_.data)) return;

    data_.moved = true;
    if (clock_rose_ == long_ago) {
        data_.before_first_clock = true;
    } else if (change.is_high(format_.clock)) {
        data_.least_hold = std::min(data_.least_hold, now - clock_rose_);
        data_.most_hold = std::max(data_.most_hold, now - clock_rose_);
    } else {
        data_.only_after_rises = false;
    }
}

void port_watch::check_length(picoseconds now, const serial_frame& frame) {
    if (frame.bits <= format_.word_bits) return;
    const std::uint64_t extra = frame.bits - format_.word_bits;
    const std::uint64_t extra_high = frame.high_bits - std::bitset<32>(frame.word).count();
    const bool is_padding = frame.bits % 8 == 0 && (extra_high == 0 || extra_high == extra);
    if (is_padding && chip_.frame_length.name.empty()) return;
    log_.report(chip_.frame_length.name.empty() ? extra_clocks : chip_.frame_length, now, [&] {
        return "A serial frame had " + std::to_string(frame.bits) + " clocks, not " +
               std::to_string(format_.word_bits) + "; the " +
               (format_.excess == long_frame::last_bits_count ? "last " : "first ") +
               std::to_string(format_.word_bits) + " bits were taken";
    });
}

/// In SPI modes 1 and 2 a master launches its data with the very edge at which the chip takes it. Where that gives
/// enough hold time, mode 1 looks like a legal master, until one sets a first bit up ahead of the clock.
void port_watch::suggest_mode(picoseconds now, const serial_frame& taken, const serial_frame& meant) {
    const bool follows_rises =
        data_.only_after_rises && data_.least_hold != never && 2 * data_.most_hold <= clock_high_for_;
    if (!follows_rises || meant.bits < format_.word_bits) return;
    const bool is_too_quick = data_.least_hold < hold_limit_.value_or(1);
    if (!is_too_quick && data_.before_first_clock && !std::exchange(launches_early_, true))
        log_.withdraw(spi_mode.name);
    const bool is_a_bit_late = !clock_idles_high_ && !launches_early_ && meant.word != taken.word;
    if (!is_too_quick && !is_a_bit_late) return;

    check finding = spi_mode;
    if (!is_too_quick) finding.stands = standing::until_disproved;
    log_.report(finding, now, [&] {
        return name_text(format_.data) + " changes as " + name_text(format_.clock) + " rises, as in SPI mode " +
               (clock_idles_high_ ? "2" : "1") + ", but the chip takes it at that edge; it needs SPI mode 0 or 3" +
               effect_of(meant) + (is_too_quick ? "" : ". If each rise is meant to launch the next bit, all is well");
    });
}

void port_watch::suggest_wiring(picoseconds now, pin_change change) {
    for (rewiring& other : rewirings_) {
        const pin_change seen = other.second == nullptr ? with_inverted(change, *other.first)
                                                        : with_swapped(change, *other.first, *other.second);
        if (seen.fell(format_.select)) other.in_frame = true;
        const auto frame = other.port.observe(seen);
        if (!frame || !other.in_frame || frame->bits != format_.word_bits) continue;
        log_.report(lines_swapped, now, [&] {
            const std::string cause = other.second == nullptr
                                          ? " seems to be active high, but the chip takes a frame while it is low"
                                          : " and " + name_text(*other.second) + " seem to be swapped";
            return name_text(*other.first) + cause + effect_of(*frame);
        });
        log_.withdraw(lost_traffic.name);
    }
}

void port_watch::look_for_lost_traffic(picoseconds now, pin_change change) {
    const bool has_clock = (connected_ & format_.clock.mask()) != 0;
    if (change.rose(format_.select) && clock_rose_ == long_ago && data_.moved)
        report_silent_line(now, format_.clock, format_.data, " did not rise");
    else if (change.fell(format_.select) && !has_clock)
        report_silent_line(now, format_.clock, format_.select, {});

    if (change.changed(format_.select)) unselected_clocks_ = 0;
    if (change.is_high(format_.select) && change.rose(format_.clock) && ++unselected_clocks_ == format_.word_bits)
        report_silent_line(now, format_.select, format_.clock, " stayed high");
}

/// `instead` says what the silent line did, if something drives it.
void port_watch::report_silent_line(picoseconds now, const pin& silent, const pin& moving, std::string_view instead) {
    const bool is_driven = (connected_ & silent.mask()) != 0;
    if (is_driven && log_.find(lines_swapped.name, {}, lines_swapped.level) != nullptr) return;
    log_.report(is_driven ? lost_traffic : missing_pin, now, [&] {
        if (is_driven)
            return name_text(silent) + std::string(instead) + " while " + name_text(moving) +
                   " moved, and no frame has reached the chip";
        return name_text(silent) + " is missing: nothing drives it, while " + name_text(moving) +
               " moves, so no write can be decoded";
    });
}

/// Pixels on the same lines may make a frame by chance, but not with a running clock and data that keeps clear of it.
void port_watch::overhear(picoseconds now, pin_mask levels, bool is_closed) {
    const pin_change change{std::exchange(overheard_, levels), levels};
    if (!is_closed) return while_closed_.abandon();
    if (change.fell(format_.select)) {
        closed_clock_ = {};
        closed_data_moved_ = long_ago;
        closed_frame_is_orderly_ = true;
    }
    if (change.changed(format_.data) && !change.was_high(format_.select) && !change.is_high(format_.select))
        closed_data_moved_ = now;
    if (change.rose(format_.clock)) {
        closed_clock_.mark(now);
        const bool stumbles = closed_clock_.has_three_edges() && !closed_clock_.is_running();
        if (stumbles || now - closed_data_moved_ < format_.min_clock_period / 4) closed_frame_is_orderly_ = false;
    }
    const auto frame = while_closed_.observe(change);
    if (!frame || !closed_frame_is_orderly_ || closed_data_moved_ == long_ago) return;
    const unsigned whole_bytes = (format_.word_bits + 7) / 8 * 8;
    if (frame->bits != format_.word_bits && frame->bits != whole_bytes) return;
    log_.report(port_closed, now, [&] {
        return "A serial frame never reached the chip, because " + name_text(*format_.enable) + " was low" +
               effect_of(*frame);
    });
}

std::string port_watch::effect_of(const serial_frame& frame) const {
    const register_info* target = chip_.registers.find(format_.address.extract(frame.word));
    if (target == nullptr) return {};
    return ". Put right, the frame would write " + hex_text(format_.value.extract(frame.word)) + " to " +
           std::string(target->name);
}

} // namespace afesim::detail
