#include "platforms/io/capture/table/table_capture.hpp"

#include "platforms/io/capture/table/table_layout.hpp"
#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

struct bad_row {
    std::string cause;
};

/// A bus value is in the column's radix. Without one it is binary if it has a digit for each line, or else decimal.
std::optional<logic_word> parse_bus_cell(std::string_view text, int radix, unsigned width) {
    std::string digits = lower_case(text);
    digits.erase(std::remove_if(digits.begin(), digits.end(), [](char c) { return c == ' ' || c == '_'; }),
                 digits.end());
    std::string_view rest = digits;
    if (take_prefix(rest, "0x") && !rest.empty() && rest.size() + 2 != width)
        radix = 16;
    else if (rest = digits; radix != 16 && take_prefix(rest, "0b"))
        radix = 2;
    if (radix == 2 || (radix == 0 && rest.size() == width) || rest.find_first_not_of("xzu") == std::string_view::npos)
        return parse_logic_digits(rest);
    const auto bits = whole_text_as<std::uint64_t>(rest, radix == 0 ? 10 : radix);
    if (!bits || (width > 1 && width < 64 && *bits >> width != 0)) return {};
    return logic_word{*bits, 0};
}

class table_stream final : public capture_stream {
public:
    table_stream(const table_layout& layout, std::vector<bool> wanted)
        : layout_(layout), wanted_(std::move(wanted)), lines_(layout.header.file),
          needed_cells_(std::max(layout.channels.back().position, layout.time.position.value_or(0)) + 1) {
        while (lines_.number() + 1 < layout.first_line && lines_.next()) {
        }
    }

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t batch = 1024;
        events_.clear();
        while (!ended_ && events_.size() < batch) {
            if (const auto line = lines_.next())
                read_line(*line);
            else
                finish();
        }
        return events_;
    }

    picoseconds time_reached() const override { return now_; }
    const std::vector<std::string>& warnings() const override { return warnings_; }

private:
    void read_line(std::string_view line) {
        if (comment_text(line, layout_.separator)) return;
        split_cells(line, layout_.separator, cells_);
        const auto is_blank = [&](const table_column& column) { return at(column.position).empty(); };
        if ((!layout_.time.position || at(*layout_.time.position).empty()) &&
            std::all_of(layout_.channels.begin(), layout_.channels.end(), is_blank))
            return;

        const bool may_be_cut_off = lines_.source().block_is_unterminated();
        const std::size_t events_before = events_.size();
        try {
            read_row();
        } catch (const bad_row& bad) {
            events_.resize(events_before);
            if (may_be_cut_off)
                return warn(lines_.number(), "the capture is cut off in mid-line; it was read up to there");
            if (holds_a_number()) lines_.source().fail(lines_.number(), bad.cause);
            // Text below the table is a footer, unless more rows follow.
            if (!footer_) footer_ = {lines_.number(), bad.cause};
            return;
        }
        if (footer_) lines_.source().fail(footer_->first, footer_->second);
        const std::size_t last_cell_size = at(needed_cells_ - 1).size();
        if (may_be_cut_off && cells_.size() == needed_cells_ && last_cell_size < longest_last_cell_)
            warn(lines_.number(), "the last line has no line end, so its last value may be cut off");
        longest_last_cell_ = std::max(longest_last_cell_, last_cell_size);
    }

    std::string_view at(std::size_t position) const { return position < cells_.size() ? cells_[position] : ""; }

    bool holds_a_number() const {
        const auto is_value = [&](std::string_view text) { return parse_cell(text, layout_.numbers).is_value(); };
        return !cells_.empty() &&
               (is_value(cells_.front()) || std::count_if(cells_.begin(), cells_.end(), is_value) > 1 ||
                (cells_.size() == needed_cells_ && is_value(cells_.back())));
    }

    void read_row() {
        const picoseconds time = read_time();
        if (cells_.size() < needed_cells_)
            throw bad_row{fmt::format("the row has {} cells, but the table has {}", cells_.size(), needed_cells_)};
        for (std::size_t extra = layout_.width; extra < cells_.size(); ++extra)
            if (parse_cell(cells_[extra], layout_.numbers).is_value())
                throw bad_row{fmt::format("{} lies beyond the table's last column", in_quotes(cells_[extra]))};
        if (rows_ > 0 && time < now_)
            throw bad_row{
                fmt::format("time runs backwards, from {} ns to {} ns", to_nanoseconds(now_), to_nanoseconds(time))};
        for (std::uint32_t channel = 0; channel < layout_.channels.size(); ++channel)
            if (wanted_[channel]) read_value(time, channel);
        now_ = time;
        ++rows_;
    }

    picoseconds read_time() {
        const time_axis& axis = layout_.time;
        const long double seconds = axis.start_s + (axis.position ? read_time_cell(*axis.position)
                                                                  : static_cast<long double>(rows_) * axis.step_s);
        if (!(std::abs(seconds * 1e12L) <= max_capture_time))
            throw bad_row{fmt::format("the time is past the limit of {} s", to_seconds(max_capture_time))};
        return std::llrint(seconds * 1e12L);
    }

    long double read_time_cell(std::size_t position) {
        cell time = parse_cell(at(position), layout_.numbers);
        if (layout_.time.unit_in_next_cell)
            time.unit = parse_cell_unit(at(position + 1)).value_or(cell_unit{dimension::logic});
        const bool is_date = time.what == cell::type::date;
        if ((time.what != cell::type::number && !is_date) || (rows_ > 0 && is_date != origin_is_date_) ||
            (time.unit.measures != dimension::time && time.unit.measures != dimension::none))
            throw bad_row{fmt::format("{} is not a time", in_quotes(at(position)))};
        const long double seconds =
            time.number * time.unit.scale * (time.unit.measures == dimension::time ? 1 : layout_.time.step_s);
        // Dates and Unix times count from the first row.
        if (rows_ == 0 && (is_date || seconds > to_seconds(max_capture_time))) {
            origin_s_ = seconds;
            origin_day_ = time.day;
            origin_is_date_ = is_date;
        }
        const long double elapsed = seconds - origin_s_ + static_cast<long double>((time.day - origin_day_) * 86400);
        return origin_s_ != 0 && !is_date ? std::round(elapsed * 1e9L) / 1e9L : elapsed;
    }

    void read_value(picoseconds time, std::uint32_t channel) {
        const table_column& column = layout_.channels[channel];
        const std::string_view text = at(column.position);
        const unsigned width = layout_.header.channels[channel].width;
        const auto add_logic = [&](logic_word word) {
            events_.push_back({time, channel, capture_event::type::value, word,
                               word.undefined ? std::nan("") : static_cast<double>(word.bits)});
        };
        const auto not_a = [&](std::string_view expected) {
            return bad_row{fmt::format("{} in column {} is not {}", in_quotes(text), in_quotes(column.name), expected)};
        };
        if (text.empty()) return;
        if (text.size() == 1 && (text[0] == '0' || text[0] == '1') && column.unit.scale == 1)
            return add_logic({text[0] == '1', 0});
        if (width > 1 || column.unit.radix != 0) {
            const auto word = parse_bus_cell(text, column.unit.radix, width);
            if (!word) throw not_a("a value of that bus; write hexadecimal as 0x1F");
            return add_logic(*word);
        }
        const cell value = parse_cell(text, layout_.numbers);
        if (value.what == cell::type::level) return add_logic(value.logic);
        if (value.what == cell::type::over_range) return skip_over_range(text, column);
        const bool has_unit = value.unit.measures != dimension::none;
        if (value.what != cell::type::number || (has_unit && value.unit.measures != dimension::voltage))
            throw not_a("a voltage or a logic level");
        const double number = static_cast<double>(value.number) * value.unit.scale * (has_unit ? 1 : column.unit.scale);
        if (number >= 0 && number < 0x1p53 && number == std::floor(number))
            return add_logic({static_cast<std::uint64_t>(number), 0});
        events_.push_back({time, channel, capture_event::type::value, all_unknown, number});
    }

    void skip_over_range(std::string_view text, const table_column& column) {
        if (saw_over_range_) return;
        saw_over_range_ = true;
        warn(lines_.number(), fmt::format("{} in column {} is out of range; it and any others like it are left out",
                                          in_quotes(text), in_quotes(column.name)));
    }

    void finish() {
        ended_ = true;
        if (footer_) warn(footer_->first, "the table ends here: " + footer_->second);
        if (lines_.source().archive_is_cut_off())
            warn(lines_.number(), "the gzip data is cut off; it was read up to there");
    }

    void warn(std::uint64_t line, std::string_view text) {
        warnings_.push_back(fmt::format("{}: line {}: {}", layout_.header.file, line, text));
    }

    const table_layout& layout_;
    std::vector<bool> wanted_;
    line_reader lines_;
    std::size_t needed_cells_;
    std::size_t longest_last_cell_ = 0;
    std::vector<std::string_view> cells_;
    std::vector<capture_event> events_;
    std::vector<std::string> warnings_;
    std::optional<std::pair<std::uint64_t, std::string>> footer_;
    std::uint64_t rows_ = 0;
    picoseconds now_ = 0;
    long double origin_s_ = 0;
    std::int64_t origin_day_ = 0;
    bool origin_is_date_ = false;
    bool saw_over_range_ = false;
    bool ended_ = false;
};

class table_capture final : public capture {
public:
    explicit table_capture(table_layout layout) : layout_(std::move(layout)) {}

    const capture_header& header() const override { return layout_.header; }
    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        return std::make_unique<table_stream>(layout_, std::move(wanted));
    }

private:
    table_layout layout_;
};

} // namespace

std::unique_ptr<capture> open_table(const std::filesystem::path& file, std::optional<double> sample_rate_hz) {
    return std::make_unique<table_capture>(find_table_layout(file, sample_rate_hz));
}

} // namespace afesim::io::detail
