#include "platforms/io/capture/table/table_times.hpp"

#include "platforms/io/capture/sample_rate.hpp"
#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

double mean_step(const probed_column& column) {
    const std::vector<double>& times = column.numbers;
    return times.size() < 2 ? 0 : (times.back() - times.front()) / static_cast<double>(times.size() - 1);
}

/// The times lie on a line, but for their rounding, which may even make them repeat.
bool is_evenly_spaced(const probed_column& column) {
    const std::vector<double>& times = column.numbers;
    const double step = mean_step(column);
    double longest = 0;
    std::size_t repeats = 0;
    for (std::size_t i = 1; i < times.size(); ++i) {
        longest = std::max(longest, times[i] - times[i - 1]);
        repeats += times[i] == times[i - 1];
    }
    const double slack = repeats * 3 > times.size() ? longest : step / 4;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (std::abs(times[i] - times.front() - step * static_cast<double>(i)) > slack) return false;
    return times.size() > 2;
}

/// These chips work in nanoseconds, so rows further apart than this suggest that the unit is not the second.
constexpr double longest_likely_step_s = 0.99e-4;

} // namespace

time_finder::time_finder(const std::vector<probed_column>& columns, const table_heading& heading,
                         const reading_options& options, capture_header& header)
    : columns_(columns), heading_(heading), options_(options), header_(header) {
    if (const stated_value* interval = heading.settings.first(setting::interval)) interval_s_ = interval->figure;
    if (options.sample_rate_hz) interval_s_ = 1 / *options.sample_rate_hz;
    if (options.time_column == "none") return;
    time_ = options.time_column.empty() ? named_column() : chosen_column();
    if (!time_) time_ = rising_column();
}

const probed_column* time_finder::chosen_column() const {
    std::string_view wanted = options_.time_column;
    take_label_unit(wanted);
    const auto number = whole_text_as<std::size_t>(wanted);
    std::string labels;
    for (const probed_column& column : columns_) {
        if (number ? *number == column.position + 1 : boost::iequals(column.name, wanted)) return &column;
        if (labels.size() < 400)
            labels +=
                fmt::format(", {}{}", column.position + 1, column.name.empty() ? "" : " " + in_quotes(column.name));
    }
    throw input_error(fmt::format("--time-column {}: {} has no such column of values; give none{}",
                                  options_.time_column, header_.file, labels));
}

const probed_column* time_finder::named_column() const {
    // "X" and "T" may be signals, so a unit counts for more than a name.
    for (const probed_column& column : columns_)
        if (column.has_time_unit()) return &column;
    for (const probed_column& column : columns_)
        if (names_time(column.name) && !column.is_index() &&
            (column.name.size() > 1 || !column.all_multiples_of(1) || column.rises()))
            return &column;
    return nullptr;
}

const probed_column* time_finder::rising_column() {
    const probed_column& first = columns_.front();
    if (columns_.size() < 2 || !first.rises()) return nullptr;
    if (options_.time_unit_s) return &first;
    if (first.unit.measures != dimension::none || first.is_index()) return nullptr;
    const stated_value* stated = heading_.settings.first(setting::interval);
    for (const double unit_s : {1.0, 1e-3, 1e-6, 1e-9}) {
        const auto fits = [&](double interval_s) {
            return std::abs(mean_step(first) * unit_s / interval_s - 1) < 0.01;
        };
        if ((stated && fits(stated->figure)) || (unit_s == 1 && interval_s_ && fits(*interval_s_)))
            fitting_unit_s_ = unit_s;
    }
    if (fitting_unit_s_) return &first;
    const bool is_likely = is_evenly_spaced(first) && mean_step(first) < longest_likely_step_s;
    if (first.all_multiples_of(1) || (interval_s_ && !is_likely)) return nullptr;
    column_is_guessed_ = true;
    header_.warnings.push_back(fmt::format("{}: no column is named as the time; {} rises, and is taken for it. "
                                           "--time-column {} confirms that; if it is a signal, give --time-column none",
                                           header_.file, first.label(), first.position + 1));
    return &first;
}

time_axis time_finder::axis(const probed_column* time) {
    const time_axis found = time ? axis_of_column(*time) : axis_of_rows();
    // A setting that is longer than the steps between the rows is about something else.
    const bool is_belied = time && !options_.sample_rate_hz && time->cells_measure == dimension::none &&
                           interval_s_ > 1.5 * mean_step(*time) * static_cast<double>(found.step_s);
    if (interval_s_ && !is_belied)
        header_.sample_period_ps = std::max(header_.sample_period_ps.value_or(0), *interval_s_ * 1e12);
    return found;
}

time_axis time_finder::axis_of_column(const probed_column& column) {
    time_axis axis{column.position, column.unit_follows, 1, 0};
    const stated_value* stated = heading_.settings.first(setting::time_unit);
    const auto tick_s = rounded_tick_s(column);
    std::string source;
    const auto take = [&](double unit_s, std::string from) {
        axis.step_s = unit_s;
        source = std::move(from);
    };
    const bool is_unix_time = !column.numbers.empty() && column.numbers.front() > 1e9 && !column.all_multiples_of(1);
    if (options_.time_unit_s)
        take(*options_.time_unit_s, "from --time-unit");
    else if (tick_s)
        take(*tick_s, options_.sample_rate_hz ? "to fit --sample-rate" : "to fit the sample rate");
    else if (column.unit.measures == dimension::time)
        take(column.unit.scale, column.unit_source);
    else if (stated)
        take(stated->figure, stated->source());
    else if (fitting_unit_s_)
        take(*fitting_unit_s_, "which fits the sample interval");
    else if (is_unix_time || (!column.all_multiples_of(1) && mean_step(column) < longest_likely_step_s))
        take(1, "from the size of its numbers");
    const bool cells_have_units = column.cells_measure == dimension::time,
               has_unit = cells_have_units || !source.empty();
    header_.time_base = column.label() + (column_is_guessed_ ? " (a guess), " : ", ");
    header_.time_base += cells_have_units
                             ? "whose cells have units"
                             : fmt::format("in units of {}, {}", figure_text(static_cast<double>(axis.step_s), "s"),
                                           has_unit ? source : "assumed");

    if (options_.sample_rate_hz && options_.time_unit_s)
        header_.time_base += rate_is_resolution;
    else if (options_.sample_rate_hz && !tick_s)
        apply_sample_rate(column, has_unit, axis);
    if (!has_unit && axis.position && axis.step_s == 1 && mean_step(column) > 0)
        header_.warnings.push_back(fmt::format("{}: {} has no unit, and is read as seconds; --time-unit settles it",
                                               header_.file, column.label()));
    return axis;
}

/// sigrok counts time in the largest of ms, us, ns and ps that fits a sample, and rounds the period down: at 16 MHz
/// its column rises by 62 a sample.
std::optional<double> time_finder::rounded_tick_s(const probed_column& column) const {
    const stated_value* stated = heading_.settings.first(setting::interval);
    if (!stated || !interval_s_ || heading_.listed_names.empty() || column.cells_measure == dimension::time) return {};
    const double slack = 1 + 1e-9;
    double unit_s = 1;
    while (unit_s > stated->figure * slack) unit_s /= 1000;
    const double ticks = std::floor(stated->figure / unit_s * slack);
    if (column.has_time_unit() && std::abs(column.unit.scale / unit_s - 1) > 1e-6) return {};
    return column.all_multiples_of(ticks) ? std::optional(*interval_s_ / ticks) : std::nullopt;
}

/// Rows that are samples follow the rate, whatever their times. Other rows list changes, as a dump does.
void time_finder::apply_sample_rate(const probed_column& column, bool has_unit, time_axis& axis) {
    const double period_s = interval_s_.value_or(1);
    const bool is_bare = column.cells_measure != dimension::time;
    const double unit_s = is_bare ? static_cast<double>(axis.step_s) : 1;
    const double samples_a_row = mean_step(column) * unit_s / period_s;
    change_stamps stamps{column.label(), {}, unit_s, has_unit, is_bare && column.all_multiples_of(1), false, {}};
    for (std::size_t i = 1; i < column.numbers.size(); ++i)
        if (const double step = column.numbers[i] - column.numbers[i - 1]; step > 0) stamps.steps.push_back(step);
    if (const stated_value* stated = heading_.settings.first(setting::interval); stated && is_bare)
        stamps.stated_period_s = stated->figure;

    if (!is_evenly_spaced(column) || (samples_a_row > 1.5 && stamps.fit(period_s) && lists_changes(column))) {
        const double found_s = unit_at_sample_rate(stamps, period_s, header_);
        if (found_s != unit_s) axis.step_s = found_s;
    } else if (std::abs(samples_a_row - 1) < 1e-4) {
        header_.time_base += "; --sample-rate agrees";
    } else {
        const double start_s = column.numbers.front() * unit_s;
        axis = {{}, false, period_s, has_unit && std::abs(start_s) < to_seconds(max_capture_time) ? start_s : 0};
        if (!has_unit && samples_a_row > 0) axis.start_s = start_s / samples_a_row;
        header_.time_base = fmt::format("the rows, {} apart, from --sample-rate, which overrules {}",
                                        figure_text(period_s, "s"), column.label());
    }
}

/// Logic only, and every row but the last differs from the one before.
bool time_finder::lists_changes(const probed_column& time) const {
    std::vector<bool> changes(time.cells.size());
    for (const probed_column& column : columns_) {
        if (&column == &time || column.is_index()) continue;
        if (!column.all_multiples_of(1)) return false;
        for (std::size_t row = 1; row < std::min(changes.size(), column.cells.size()); ++row)
            if (column.cells[row] != column.cells[row - 1]) changes[row] = true;
    }
    return std::count(changes.begin(), changes.end(), false) <= 2;
}

time_axis time_finder::axis_of_rows() {
    if (!interval_s_) {
        const probed_column& first = columns_.front();
        const bool may_be_time =
            columns_.size() > 1 && first.rises() && !first.is_index() && options_.time_column.empty();
        throw missing_time_axis(fmt::format(
            "{}: the table has no time column and states no sample rate; {}give one, as in --sample-rate 100MHz",
            header_.file,
            may_be_time ? fmt::format("if {} is the time, give --time-column {} and --time-unit; otherwise ",
                                      first.label(), first.position + 1)
                        : ""));
    }
    const stated_value *start = heading_.settings.first(setting::start),
                       *stated = heading_.settings.first(setting::interval);
    time_axis axis{{}, false, *interval_s_, start ? start->figure : 0};
    const auto index = std::find_if(columns_.begin(), columns_.end(), [](auto& c) { return c.is_index(); });
    if (index != columns_.end() && index->rises()) axis.position = index->position;
    header_.time_base = fmt::format("{}, {} apart, {}", axis.position ? "the samples of " + index->label() : "the rows",
                                    figure_text(*interval_s_, "s"),
                                    options_.sample_rate_hz || !stated ? "from --sample-rate" : stated->source());
    if (start)
        header_.time_base += fmt::format("; sample 0 at {}, {}", figure_text(start->figure, "s"), start->source());

    const probed_column& first = columns_.front();
    if (options_.time_column.empty() && !stated && columns_.size() > 1 && first.rises() && !first.is_index() &&
        std::adjacent_find(first.numbers.begin(), first.numbers.end()) == first.numbers.end() &&
        first.unit_source.empty())
        header_.warnings.push_back(fmt::format("{}: {} rises in every row, but is read as a signal; --time-column {} "
                                               "makes it the time, and --time-column none confirms that it is not",
                                               header_.file, first.label(), first.position + 1));
    return axis;
}

} // namespace afesim::io::detail
