#include "platforms/io/capture/survey.hpp"

#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace afesim::io {
namespace {

/// Finds the sample clock behind the steps between a table's rows.
class row_grid {
public:
    void add(picoseconds step) {
        ++steps_;
        total_ += step;
        shortest_ = std::min(shortest_, step);
        longest_ = std::max(longest_, step);
        if (divisor_ == 0 || step % divisor_ != 0) divisor_ = std::gcd(divisor_, step);
        // The first and last rows are the ends of the recording, which need not lie on the grid.
        const auto inner_step = static_cast<double>(std::exchange(latest_, step));
        if (steps_ <= 2) return;
        const auto misses = [&](double mhz) { return std::abs(std::remainder(inner_step, 1e6 / mhz)) > rounding; };
        rates_mhz_.erase(std::remove_if(rates_mhz_.begin(), rates_mhz_.end(), misses), rates_mhz_.end());
    }

    bool is_even() const {
        const picoseconds rounded_by = divisor_ <= rounding && shortest_ >= 8 * divisor_ ? divisor_ : 0;
        return steps_ > 1 && longest_ - shortest_ <= std::max(longest_ / 100, rounded_by);
    }

    picoseconds period() const {
        if (is_even()) return (total_ + steps_ / 2) / steps_;
        if (divisor_ <= rounding && steps_ >= 16 && !rates_mhz_.empty()) return std::llround(1e6 / rates_mhz_.front());
        return steps_ > 1 ? divisor_ : 0;
    }

private:
    /// Analysers print whole nanoseconds, which hides the common divisor of these rates' periods.
    static constexpr picoseconds rounding = 1000;
    std::vector<double> rates_mhz_{3, 6, 12, 16, 24, 32, 48, 80};
    std::int64_t steps_ = 0;
    picoseconds total_ = 0;
    picoseconds latest_ = 0;
    picoseconds shortest_ = never;
    picoseconds longest_ = 0;
    picoseconds divisor_ = 0;
};

void add_sample(channel_survey& channel, const capture_event& event) {
    if (channel.samples++ == 0) channel.start = event.time;
    channel.end = event.time;
    if (std::isnan(event.number)) return;
    channel.min = std::min(channel.min, event.number);
    channel.max = std::max(channel.max, event.number);
    if (event.logic.undefined) channel.whole_numbers = false;
}

void settle_kind(channel_survey& channel, const capture_channel& declared, bool in_table) {
    channel.kind = declared.kind;
    channel.width = declared.width;
    if (declared.kind == signal_kind::undecided)
        channel.kind =
            channel.whole_numbers && (channel.max <= 1 || !in_table) ? signal_kind::logic : signal_kind::analog;
    if (channel.kind == signal_kind::analog) channel.width = 1;
    if (in_table && channel.kind == signal_kind::logic)
        while (channel.width < 64 && channel.max >= std::ldexp(1, static_cast<int>(channel.width))) ++channel.width;
}

/// A table could have stated its unit, so volts are a guess there. A dump has no means to, and its reals are volts
/// unless no circuit of this kind could make them.
bool may_not_be_volts(const channel_survey& channel, bool in_table) {
    return channel.has_range() && (in_table || std::max(channel.max, -channel.min) > 20);
}

} // namespace

capture_survey survey_capture(const capture& source) {
    const capture_header& header = source.header();
    capture_survey survey;
    survey.channels.resize(header.channels.size());
    row_grid grid;
    std::optional<picoseconds> previous;
    const auto stream = source.read(std::vector<bool>(header.channels.size(), true));
    for (const auto* events = &stream->next_events(); !events->empty(); events = &stream->next_events()) {
        throw_if_interrupted();
        for (const capture_event& event : *events) {
            survey.gaps += event.what == capture_event::type::gap_begins;
            if (event.what != capture_event::type::value) continue;
            if (!previous) survey.start = event.time;
            if (header.has_rows && previous && event.time != *previous) grid.add(event.time - *previous);
            previous = event.time;
            add_sample(survey.channels[event.channel], event);
        }
    }
    survey.warnings = header.warnings;
    for (const std::string& warning : stream->warnings()) survey.warnings.push_back(warning);
    if (!previous && header.has_rows)
        throw input_error(survey.warnings.empty() ? header.file + ": the table holds no values"
                                                  : survey.warnings.back());

    survey.end = stream->time_reached();
    survey.sample_period = header.sample_period_ps ? std::llround(*header.sample_period_ps) : grid.period();
    survey.sample_period = std::max(survey.sample_period, stream->uncertainty());
    bool has_logic = false;
    for (std::size_t i = 0; i < survey.channels.size(); ++i) {
        channel_survey& channel = survey.channels[i];
        settle_kind(channel, header.channels[i], header.has_rows);
        if (!header.has_rows && channel.samples > 0) channel.end = survey.end;
        has_logic |= channel.kind == signal_kind::logic;
    }
    survey.interpolates = header.has_rows ? grid.is_even() || !has_logic : header.samples_analog;
    return survey;
}

signal_reading reading_of(const capture_header& header, const capture_survey& survey, const capture_signal& signal) {
    const channel_survey& channel = survey.channels[signal.channel];
    const auto stated = header.readings.find(signal.channel);
    signal_reading reading{stated == header.readings.end() ? value_reading{} : stated->second, {}, {}};
    std::string advice;
    if (channel.kind == signal_kind::analog) {
        if (reading.unit.empty()) {
            reading.unit = "V";
            reading.source = "assumed";
            if (may_not_be_volts(channel, header.has_rows))
                reading.doubt = fmt::format("it has no unit, and spans {:.7g} to {:.7g}", channel.min, channel.max);
        }
        reading.text = reading.scale == 1 ? reading.unit : "x " + detail::figure_text(reading.scale, reading.unit);
        if (reading.offset != 0) reading.text += " + " + detail::figure_text(reading.offset, reading.unit);
        advice = fmt::format("--scale '{}=FACTOR' says what its numbers mean in volts", signal.name);
        if (header.has_rows && channel.whole_numbers && reading.scale == 1) advice += ", and --radix that it is a bus";
    } else if (channel.kind == signal_kind::logic) {
        // Single digits are the same in every radix.
        if (channel.max < 10 && channel.min >= 0 && reading.base != radix::binary) reading.doubt.clear();
        reading.text = reading.base == radix::unstated ? "" : radix_name(reading.base);
        advice = fmt::format("--radix '{}=bin|oct|dec|signed|hex' settles it", signal.name);
    }
    if (!reading.doubt.empty())
        reading.warning = fmt::format("{}: {} is read as {}, which is a guess: {}. {}", header.file,
                                      detail::in_quotes(signal.name), reading.text, reading.doubt, advice);
    if (!reading.source.empty()) reading.text += (reading.text.empty() ? "" : ", ") + reading.source;
    return reading;
}

} // namespace afesim::io
