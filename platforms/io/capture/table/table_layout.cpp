#include "platforms/io/capture/table/table_layout.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

std::vector<std::string> read_first_lines(const std::filesystem::path& file) {
    constexpr std::size_t max_lines = 2000, max_bytes = 1 << 20;
    std::vector<std::string> lines;
    line_reader reader(file);
    for (std::size_t bytes = 0; lines.size() < max_lines && bytes < max_bytes; bytes += lines.back().size()) {
        const auto line = reader.next();
        // A last line that may be cut off would mislead, but a table of one row has no other.
        if (!line || (reader.source().block_is_unterminated() && lines.size() > 2)) break;
        lines.emplace_back(*line);
    }
    return lines;
}

/// A column, with what its first values show.
struct probed_column : table_column {
    std::vector<double> values;
    dimension cells_measure = dimension::none;

    probed_column(const table_column& column, const table_shape& shape, number_style style) : table_column(column) {
        for (const probed_row& row : shape.data) {
            const cell value = parse_cell(row.at(position), style);
            if (value.unit.measures != dimension::none) cells_measure = value.unit.measures;
            if (value.what == cell::type::number)
                values.push_back(static_cast<double>(value.number) * value.unit.scale);
        }
    }

    bool all_multiples_of(double step) const {
        return std::all_of(values.begin(), values.end(), [&](double value) { return std::fmod(value, step) == 0; });
    }
    bool rises() const {
        return values.size() > 2 && std::is_sorted(values.begin(), values.end()) && values[2] > values[0];
    }
    bool counts_rows() const {
        const auto skips = [](double a, double b) { return b != a + 1; };
        return rises() && all_multiples_of(1) &&
               std::adjacent_find(values.begin(), values.end(), skips) == values.end();
    }
    bool has_time_unit() const { return unit.measures == dimension::time || cells_measure == dimension::time; }
    bool is_index() const {
        if (has_time_unit()) return false;
        const std::string word = squeezed(name);
        return unit.measures == dimension::index || name == "#" ||
               is_one_of(word,
                         {"index", "sequence", "samplenumber", "sampleindex", "sampleinbuffer", "sampleinwindow"}) ||
               (is_one_of(word, {"", "sample", "samples", "no", "nr", "n", "x", "point"}) && counts_rows()) ||
               (is_one_of(word, {"sample", "samples"}) && rises());
    }
    bool is_time() const {
        return has_time_unit() ||
               (!is_index() && is_one_of(squeezed(name), {"time", "t", "x", "xaxis", "timestamp", "zeit", "temps",
                                                          "tiempo", "tempo", "second", "seconds"}));
    }
};

class layout_finder {
public:
    layout_finder(const std::filesystem::path& file, std::optional<double> sample_rate_hz)
        : file_(file.string()), lines_(read_first_lines(file)), shape_(find_table_shape(file_, lines_)),
          heading_(read_table_heading(file_, shape_)), rate_is_given_(sample_rate_hz.has_value()),
          interval_s_(sample_rate_hz ? 1 / *sample_rate_hz : heading_.timing.interval_s) {}

    table_layout find() && {
        header_.file = file_;
        header_.format = "table";
        header_.has_rows = true;
        header_.warnings = heading_.warnings;
        if (interval_s_) header_.sample_period_ps = *interval_s_ * 1e12;
        layout_.separator = shape_.separator;
        layout_.numbers = find_number_style(file_, shape_);
        layout_.first_line = shape_.data.front().line;
        layout_.width = std::max(shape_.columns.back() + 1, shape_.data.front().cells.size());
        for (const table_column& column : heading_.columns) columns_.emplace_back(column, shape_, layout_.numbers);

        const probed_column* const time = find_time_column();
        if (time)
            use_time_column(*time);
        else
            use_sample_interval();
        add_channels(time);
        return std::move(layout_);
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw input_error(fmt::format("{}: line {}: {}", file_, layout_.first_line, cause));
    }

    static std::string label_of(const table_column& column) {
        return column.name.empty() ? fmt::format("column {}", column.position + 1) : "column " + in_quotes(column.name);
    }

    const probed_column* find_time_column() {
        // "X" and "T" may be signals, so a unit counts for more than a name.
        for (const probed_column& column : columns_)
            if (column.has_time_unit()) return &column;
        for (const probed_column& column : columns_)
            if (column.is_time() && (column.name.size() > 1 || !column.all_multiples_of(1) || column.rises()))
                return &column;

        const probed_column& first = columns_.front();
        if (columns_.size() < 2 || first.unit.measures != dimension::none || !first.rises() ||
            first.all_multiples_of(1))
            return nullptr;
        if (interval_s_) {
            const double step =
                (first.values.back() - first.values.front()) / static_cast<double>(first.values.size() - 1);
            if (std::abs(step / *interval_s_ - 1) < 0.01) return &first;
            if (rate_is_given_) return nullptr;
        }
        header_.warnings.push_back(fmt::format("{}: no column is named as the time; {} rises, and is read as seconds. "
                                               "If it is a signal, give --sample-rate",
                                               file_, label_of(first)));
        return &first;
    }

    void use_time_column(const probed_column& column) {
        const auto next_unit = parse_cell_unit(shape_.data.front().at(column.position + 1));
        const bool unit_follows = next_unit && next_unit->measures == dimension::time;
        layout_.time = {column.position, unit_follows, column.unit.scale, 0};
        header_.time_base = label_of(column);
        if (unit_follows || column.cells_measure == dimension::time || !column.all_multiples_of(1)) return;
        if (!counts_whole_ticks(column) && !column.has_time_unit())
            header_.warnings.push_back(fmt::format(
                "{}: {} has no unit, and is read as seconds; name it as in 'Time [ns]'", file_, label_of(column)));
    }

    /// sigrok counts time in the largest of ms, us, ns and ps that fits a sample, and rounds the period down: at 16 MHz
    /// its column rises by 62 a sample.
    bool counts_whole_ticks(const probed_column& column) {
        if (!heading_.timing.interval_s || heading_.listed_names.empty()) return false;
        const double interval_s = *heading_.timing.interval_s, slack = 1 + 1e-9;
        double unit_s = 1;
        while (unit_s > interval_s * slack) unit_s /= 1000;
        const double ticks = std::floor(interval_s / unit_s * slack);
        if (column.has_time_unit() && std::abs(column.unit.scale / unit_s - 1) > 1e-6) return false;
        if (!column.all_multiples_of(ticks)) return false;
        layout_.time.step_s = interval_s / ticks;
        return true;
    }

    void use_sample_interval() {
        if (!interval_s_)
            throw missing_time_axis(
                file_ +
                ": the table has no time column and states no sample rate; give one, as in --sample-rate 100MHz");
        layout_.time = {{}, false, *interval_s_, heading_.timing.start_s.value_or(0)};
        const auto index = std::find_if(columns_.begin(), columns_.end(), [](auto& c) { return c.is_index(); });
        if (index != columns_.end() && index->rises()) layout_.time.position = index->position;
        header_.time_base = rate_is_given_ ? "--sample-rate" : "the sample interval that the file states";
    }

    void add_channels(const probed_column* time) {
        for (const probed_column& column : columns_) {
            if (&column == time || column.is_index()) continue;
            if (time && column.values == time->values && column.rises()) continue;
            if (time && column.is_time() && column.name == time->name && !column.name.empty())
                fail("each signal has a time column of its own; export them with one for all");
            if (column.has_time_unit()) continue;
            layout_.channels.push_back(column);
            if (column.cells_measure == dimension::voltage) layout_.channels.back().unit.measures = dimension::voltage;
        }
        if (layout_.channels.empty()) fail("the table has a time column but no signals");
        const bool listed = heading_.listed_names.size() == layout_.channels.size();
        for (std::size_t i = 0; i < layout_.channels.size(); ++i) {
            table_column& column = layout_.channels[i];
            if (column.name.empty()) column.name = listed ? heading_.listed_names[i] : fmt::format("CH{}", i + 1);
            declare(column);
        }
    }

    void declare(const table_column& column) {
        std::string_view leaf = column.name;
        std::optional<bit_range> range;
        capture_channel channel{signal_kind::undecided, 1};
        if (column.unit.measures == dimension::voltage) channel.kind = signal_kind::analog;
        if (column.unit.measures == dimension::logic) channel.kind = signal_kind::logic;
        if (take_prefix(leaf, "V(") || take_prefix(leaf, "v("))
            take_suffix(leaf, ")");
        else
            range = take_bit_range(leaf);
        if (range && range->width() > 1) channel = {signal_kind::logic, range->width()};
        leaf.remove_prefix(leaf.find_last_of("./|") + 1);
        header_.signals.push_back(
            {column.name, std::string(leaf), range, static_cast<std::uint32_t>(header_.channels.size())});
        header_.channels.push_back(channel);
    }

    std::string file_;
    std::vector<std::string> lines_;
    table_shape shape_;
    table_heading heading_;
    bool rate_is_given_;
    std::optional<double> interval_s_;
    std::vector<probed_column> columns_;
    table_layout layout_;
    capture_header& header_ = layout_.header;
};

} // namespace

table_layout find_table_layout(const std::filesystem::path& file, std::optional<double> sample_rate_hz) {
    return layout_finder(file, sample_rate_hz).find();
}

} // namespace afesim::io::detail
