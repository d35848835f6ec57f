#include "platforms/io/capture/table/block_stream.hpp"

#include "platforms/io/capture/table/table_lines.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

struct bad_row {
    std::string cause;
};

class block_stream final : public capture_stream {
public:
    block_stream(const std::string& file, const table_block& block, std::vector<bool> wanted)
        : block_(block), wanted_(std::move(wanted)), lines_(file, block.first_line),
          needed_cells_(std::max(block.signals.back().position, block.time.position.value_or(0)) + 1) {}

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t batch = 1024;
        events_.clear();
        while (!ended_ && events_.size() < batch) {
            if (const auto line = lines_.next(); line && lines_.number() < block_.end_line)
                read_line(*line);
            else
                finish();
        }
        return events_;
    }

    picoseconds time_reached() const override { return now_; }
    std::vector<std::string> warnings() const override { return warnings_; }

private:
    void read_line(std::string_view line) {
        if (comment_text(line, block_.separator)) return;
        split_cells(line, block_.separator, cells_);
        const auto is_blank = [&](const signal_column& column) { return at(column.position).empty(); };
        if ((!block_.time.position || at(*block_.time.position).empty()) &&
            std::all_of(block_.signals.begin(), block_.signals.end(), is_blank))
            return;

        const bool may_be_cut_off = lines_.source().block_is_unterminated();
        const std::size_t events_before = events_.size();
        try {
            read_row();
        } catch (const bad_row& bad) {
            events_.resize(events_before);
            if (begins_page(line)) return;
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

    bool begins_page(std::string_view line) const {
        if (is_page_break(line)) return true;
        take_prefix(line, "\f");
        return std::find(block_.page_header.begin(), block_.page_header.end(), line) != block_.page_header.end();
    }

    bool holds_a_number() const {
        const auto is_value = [&](std::string_view text) { return parse_cell(text, block_.numbers).is_value(); };
        const auto values = static_cast<std::size_t>(std::count_if(cells_.begin(), cells_.end(), is_value));
        return values > 0 && (is_value(cells_.front()) || values * 2 >= cells_.size());
    }

    void read_row() {
        const picoseconds time = read_time();
        if (cells_.size() < needed_cells_)
            throw bad_row{fmt::format("the row has {} cells, but the table has {}", cells_.size(), needed_cells_)};
        for (std::size_t extra = block_.width; extra < cells_.size(); ++extra)
            if (parse_cell(cells_[extra], block_.numbers).is_value())
                throw bad_row{fmt::format("{} lies beyond the table's last column", in_quotes(cells_[extra]))};
        if (rows_ > 0 && time < now_)
            throw bad_row{fmt::format(
                "time runs backwards, from {} ns to {} ns; if another run begins here, export one at a time",
                to_nanoseconds(now_), to_nanoseconds(time))};
        for (const signal_column& column : block_.signals)
            if (wanted_[column.channel]) read_value(time, column);
        now_ = time;
        ++rows_;
    }

    picoseconds read_time() {
        const time_axis& axis = block_.time;
        const long double seconds = axis.start_s + (axis.position ? read_time_cell(*axis.position)
                                                                  : static_cast<long double>(rows_) * axis.step_s);
        if (!(std::abs(seconds * 1e12L) <= max_capture_time))
            throw bad_row{fmt::format("the time is past the limit of {} s", to_seconds(max_capture_time))};
        return std::llrint(seconds * 1e12L);
    }

    long double read_time_cell(std::size_t position) {
        cell time = parse_cell(at(position), block_.numbers);
        if (block_.time.unit_in_next_cell)
            time.unit = parse_cell_unit(at(position + 1)).value_or(cell_unit{dimension::logic});
        const bool is_date = time.what == cell::type::date;
        if ((time.what != cell::type::number && !is_date) || (rows_ > 0 && is_date != origin_is_date_) ||
            (time.unit.measures != dimension::time && time.unit.measures != dimension::none))
            throw bad_row{fmt::format("{} is not a time", in_quotes(at(position)))};
        const long double seconds =
            time.number * time.unit.scale * (time.unit.measures == dimension::time ? 1 : block_.time.step_s);
        // Dates and Unix times count from the first row.
        if (rows_ == 0 && (is_date || seconds > to_seconds(max_capture_time))) {
            origin_s_ = seconds;
            origin_day_ = time.day;
            origin_is_date_ = is_date;
        }
        const long double elapsed = seconds - origin_s_ + static_cast<long double>((time.day - origin_day_) * 86400);
        return origin_s_ != 0 && !is_date ? std::round(elapsed * 1e9L) / 1e9L : elapsed;
    }

    void read_value(picoseconds time, const signal_column& column) {
        const std::string_view text = at(column.position);
        const auto add = [&](logic_word word, double number) {
            events_.push_back({time, column.channel, capture_event::type::value, word, number});
        };
        const auto add_logic = [&](logic_word word) {
            add(word, word.undefined ? std::nan("") : static_cast<double>(word.bits));
        };
        if (text.empty()) return;
        if (column.kind == signal_kind::text) return add_logic(all_unknown);
        if (text.size() == 1 && (text[0] == '0' || text[0] == '1') && column.kind != signal_kind::analog)
            return add_logic({text[0] == '1', 0});
        if (column.is_bus) {
            const logic_word word = read_bus_cell(text, column);
            const bool is_negative = text.front() == '-' && word.undefined == 0;
            return is_negative ? add(word, whole_text_as<double>(text).value_or(0)) : add_logic(word);
        }
        const cell value = parse_cell(text, block_.numbers);
        if (value.what == cell::type::level) return add_logic(value.logic);
        if (value.what == cell::type::over_range)
            return warn_once(text, column, "is out of range; it and any others like it are left out");
        const bool has_unit = value.unit.measures != dimension::none;
        if (value.what != cell::type::number || (has_unit && value.unit.measures != dimension::voltage))
            throw bad_row{fmt::format("{} in column {} is not a voltage or a logic level{}", in_quotes(text),
                                      in_quotes(column.name),
                                      is_bus_digits(text) ? "; if the column is a bus, give its --radix" : "")};
        double number = static_cast<double>(value.number) * value.unit.scale;
        if (!has_unit) number = number * column.scale + column.offset;
        if (number >= 0 && number < 0x1p53 && number == std::floor(number))
            return add_logic({static_cast<std::uint64_t>(number), 0});
        add(all_unknown, number);
    }

    logic_word read_bus_cell(std::string_view text, const signal_column& column) {
        if (const auto word = parse_bus_cell(text, column.base, column.width)) return *word;
        if (!is_letter(text.front()) || is_bus_digits(text))
            throw bad_row{fmt::format("{} in column {} is no {} value of that bus; --radix says how it is written",
                                      in_quotes(text), in_quotes(column.name), radix_name(column.base))};
        warn_once(text, column, "is not a number; it and any others like it are read as X");
        return all_unknown;
    }

    void warn_once(std::string_view text, const signal_column& column, std::string_view cause) {
        if (std::find(causes_warned_.begin(), causes_warned_.end(), cause) != causes_warned_.end()) return;
        causes_warned_.push_back(cause);
        warn(lines_.number(), fmt::format("{} in column {} {}", in_quotes(text), in_quotes(column.name), cause));
    }

    void finish() {
        ended_ = true;
        if (footer_) warn(footer_->first, "the table ends here: " + footer_->second);
        if (const std::string_view cause = lines_.source().early_end(); !cause.empty())
            warn(lines_.number(), std::string(cause) + "; it was read up to there");
    }

    void warn(std::uint64_t line, std::string_view text) {
        warnings_.push_back(fmt::format("{}: line {}: {}", lines_.source().name(), line, text));
    }

    const table_block& block_;
    std::vector<bool> wanted_;
    line_reader lines_;
    std::size_t needed_cells_;
    std::size_t longest_last_cell_ = 0;
    std::vector<std::string_view> cells_;
    std::vector<capture_event> events_;
    std::vector<std::string> warnings_;
    std::optional<std::pair<std::uint64_t, std::string>> footer_;
    std::vector<std::string_view> causes_warned_;
    std::uint64_t rows_ = 0;
    picoseconds now_ = 0;
    long double origin_s_ = 0;
    std::int64_t origin_day_ = 0;
    bool origin_is_date_ = false;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<capture_stream> read_block(const std::string& file, const table_block& block,
                                           std::vector<bool> wanted) {
    return std::make_unique<block_stream>(file, block, std::move(wanted));
}

} // namespace afesim::io::detail
