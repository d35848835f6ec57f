#include "platforms/io/capture/table/repeated_stamps.hpp"

#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace afesim::io::detail {
namespace {

class stamp_spreader final : public capture_stream {
public:
    stamp_spreader(std::unique_ptr<capture_stream> rows, std::string file, std::vector<bool> wanted)
        : rows_(std::move(rows)), file_(std::move(file)), wanted_(std::move(wanted)), held_(wanted_.size()) {}

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t most_at_one_stamp = 1 << 20;
        events_.clear();
        while (events_.empty() && !ended_) {
            const std::vector<capture_event>& more = rows_->next_events();
            for (const capture_event& event : more) {
                if (!group_.empty() && event.time != group_.front().time) pass_group(event.time - group_.front().time);
                group_rows_ += group_.empty() || event.channel <= group_.back().channel;
                group_.push_back(event);
            }
            if (group_.size() > most_at_one_stamp) refuse_standstill();
            ended_ = more.empty();
            if (ended_ && !group_.empty()) pass_group(never);
        }
        return events_;
    }

    picoseconds time_reached() const override { return std::max(rows_->time_reached(), latest_); }
    picoseconds uncertainty() const override { return spread_from_ ? shortest_step_ : 0; }

    std::vector<std::string> warnings() const override {
        std::vector<std::string> all = rows_->warnings();
        if (spread_from_)
            all.push_back(fmt::format("{}: time stamps repeat from {} on, so the rows of each are spread evenly over "
                                      "{}; if the rows are samples, give --time-column none and --sample-rate",
                                      file_, figure_text(to_seconds(*spread_from_), "s"),
                                      figure_text(to_seconds(shortest_step_), "s")));
        return all;
    }

private:
    [[noreturn]] void refuse_standstill() const {
        throw input_error(fmt::format("{}: the time stands still at {}; if the rows are samples, give --time-column "
                                      "none and --sample-rate",
                                      file_, figure_text(to_seconds(group_.front().time), "s")));
    }

    static bool differ(const capture_event& a, const capture_event& b) {
        return a.logic.bits != b.logic.bits || a.logic.undefined != b.logic.undefined ||
               (a.number != b.number && !std::isnan(a.number));
    }

    /// Rows may share a time on purpose: to list changes that happen together, or the two ends of a vertical edge.
    bool needs_spreading() const {
        std::vector<capture_event> last = held_;
        std::vector<bool> has_changed(held_.size());
        std::vector<bool> row_changes(group_rows_);
        bool loses_value = false;
        std::size_t row = 0;
        for (std::size_t i = 0; i < group_.size(); ++i) {
            const capture_event& event = group_[i];
            row += i > 0 && event.channel <= group_[i - 1].channel;
            if (!differ(event, last[event.channel])) continue;
            const bool loses_pulse = event.logic.undefined == 0 && !differ(event, held_[event.channel]);
            if (has_changed[event.channel] && loses_pulse) return true;
            loses_value |= has_changed[event.channel];
            has_changed[event.channel] = row_changes[row] = true;
            last[event.channel] = event;
        }
        const bool has_idle_row = std::find(row_changes.begin() + 1, row_changes.end(), false) != row_changes.end();
        return (loses_value || has_idle_row) && (group_rows_ > 2 || previous_rows_ > 1);
    }

    void pass_group(picoseconds until_next) {
        shortest_step_ = std::min(shortest_step_, until_next);
        const picoseconds stamp = group_.front().time;
        // SPICE takes steps of less than a picosecond, which no spreading can part.
        if (group_rows_ > 1 && !spread_from_ && shortest_step_ > 1 && needs_spreading()) spread_from_ = stamp;
        const bool spreads = group_rows_ > 1 && spread_from_;
        if (spreads && shortest_step_ == never) refuse_standstill();
        const double step = spreads ? static_cast<double>(shortest_step_) / static_cast<double>(group_rows_) : 0;
        double offset = 0;
        for (std::size_t i = 0; i < group_.size(); ++i) {
            capture_event& event = group_[i];
            if (i > 0 && event.channel <= group_[i - 1].channel) offset += step;
            latest_ = event.time = stamp + static_cast<picoseconds>(offset);
            held_[event.channel] = event;
            if (wanted_[event.channel]) events_.push_back(event);
        }
        previous_rows_ = std::exchange(group_rows_, 0);
        group_.clear();
    }

    std::unique_ptr<capture_stream> rows_;
    std::string file_;
    std::vector<bool> wanted_;
    std::vector<capture_event> held_;  ///< Each channel's value before the group.
    std::vector<capture_event> group_; ///< The events of one stamp. A row begins where the channel does not rise.
    std::vector<capture_event> events_;
    std::size_t group_rows_ = 0;
    std::size_t previous_rows_ = 0;
    picoseconds shortest_step_ = never;
    picoseconds latest_ = -max_capture_time;
    std::optional<picoseconds> spread_from_;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<capture_stream> spread_repeated_stamps(std::unique_ptr<capture_stream> rows, const std::string& file,
                                                       std::vector<bool> wanted) {
    return std::make_unique<stamp_spreader>(std::move(rows), file, std::move(wanted));
}

} // namespace afesim::io::detail
