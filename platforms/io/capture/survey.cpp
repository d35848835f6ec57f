#include "platforms/io/capture/survey.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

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
        channel.kind = channel.whole_numbers && channel.max <= 1 ? signal_kind::logic : signal_kind::analog;
    if (in_table && channel.kind == signal_kind::logic)
        while (channel.width < 64 && channel.max >= std::ldexp(1, static_cast<int>(channel.width))) ++channel.width;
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
    survey.warnings.insert(survey.warnings.end(), stream->warnings().begin(), stream->warnings().end());
    if (!previous && header.has_rows)
        throw input_error(survey.warnings.empty() ? header.file + ": the table holds no values"
                                                  : survey.warnings.back());

    survey.end = stream->time_reached();
    survey.sample_period = header.sample_period_ps ? std::llround(*header.sample_period_ps) : grid.period();
    bool has_logic = false;
    for (std::size_t i = 0; i < survey.channels.size(); ++i) {
        channel_survey& channel = survey.channels[i];
        settle_kind(channel, header.channels[i], header.has_rows);
        if (!header.has_rows && channel.samples > 0) channel.end = survey.end;
        has_logic |= channel.kind == signal_kind::logic;
    }
    survey.interpolates = header.has_rows && (grid.is_even() || !has_logic);
    return survey;
}

} // namespace afesim::io
