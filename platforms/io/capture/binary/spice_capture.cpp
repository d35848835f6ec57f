#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/binary/spice_plot.hpp"
#include "platforms/io/capture/sample_rate.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace afesim::io::detail {
namespace {

class spice_stream final : public capture_stream {
public:
    spice_stream(const std::string& file, const spice_plot& plot, double time_unit_s, std::vector<bool> wanted)
        : name_(file), file_(file), plot_(plot), time_unit_s_(time_unit_s), wanted_(std::move(wanted)) {
        file_.seek(plot.data_offset);
    }

    const std::vector<capture_event>& next_events() override {
        events_.clear();
        while (events_.empty() && !ended_) {
            const std::size_t width = plot_.variables.size(), count = read_points();
            for (std::size_t point = 0; point < count && !ended_; ++point) add_point(&values_[point * width]);
            if (count == 0) finish();
        }
        return events_;
    }

    picoseconds time_reached() const override { return now_; }
    std::vector<std::string> warnings() const override { return warnings_; }

private:
    /// Fills `values_`, point after point, and returns how many are whole. A run that was stopped states 0 points.
    std::size_t read_points() {
        const std::size_t width = plot_.variables.size();
        std::size_t count = std::max<std::size_t>(1, 16384 / width);
        if (plot_.points > 0 || plot_.by_variable) count = std::min<std::uint64_t>(count, plot_.points - done_);
        values_.resize(count * width);
        if (plot_.by_variable && plot_.is_binary) return read_by_variable(count);
        for (std::size_t i = 0; i < values_.size(); ++i)
            if (!(plot_.is_binary ? read_binary(i % width, values_[i]) : read_text(i % width, values_[i]))) {
                is_cut_off_ = true;
                return i / width;
            }
        return count;
    }

    std::size_t read_by_variable(std::size_t count) {
        const std::size_t width = plot_.variables.size();
        for (std::size_t variable = 0; variable < width; ++variable) {
            const std::uint64_t values_before = variable == 0 ? 0 : (variable - 1) * plot_.points + done_;
            file_.seek(plot_.data_offset + 8 * (variable == 0 ? done_ : plot_.points) +
                       values_before * plot_.value_bytes);
            for (std::size_t point = 0; point < count; ++point)
                if (!read_binary(variable, values_[point * width + variable])) file_.fail("the raw file is cut off");
        }
        return count;
    }

    bool read_binary(std::size_t variable, double& value) {
        if (variable == 0 || plot_.value_bytes == sizeof(double))
            return file_.read(reinterpret_cast<char*>(&value), sizeof value);
        float single = 0;
        if (!file_.read(reinterpret_cast<char*>(&single), sizeof single)) return false;
        value = single;
        return true;
    }

    /// Each point begins with its number.
    bool read_text(std::size_t variable, double& value) {
        if (is_cut_off_ || (variable == 0 && !whole_text_as<std::uint64_t>(file_.next_word()))) return false;
        const std::string word = file_.next_word();
        const auto number = whole_text_as<double>(word);
        if (!number && !word.empty()) file_.fail(fmt::format("{} among the values is not a number", in_quotes(word)));
        value = number.value_or(0);
        return number.has_value();
    }

    void add_point(const double* values) {
        const double stated_s = (plot_.from_ltspice ? std::abs(values[0]) : values[0]) + plot_.time_offset_s;
        const double time_ps = stated_s * time_unit_s_ * 1e12;
        if (!(std::abs(time_ps) <= static_cast<double>(max_capture_time)))
            file_.fail(
                fmt::format("point {}: the time is past the limit of {} s", done_, to_seconds(max_capture_time)));
        if (done_ > 0 && std::llrint(time_ps) < now_) {
            warn(fmt::format("time starts again at point {}, as in a stepped run; only the first step is read", done_));
            ended_ = true;
            return;
        }
        now_ = std::llrint(time_ps);
        ++done_;
        for (std::uint32_t channel = 0; channel < wanted_.size(); ++channel) {
            const double value = values[channel + 1];
            if (!std::isfinite(value) && !std::exchange(saw_no_number_, true))
                warn(fmt::format("point {} holds a value that is not finite; it and any others like it are left out",
                                 done_ - 1));
            if (wanted_[channel] && std::isfinite(value))
                events_.push_back({now_, channel, capture_event::type::value, all_unknown, value});
        }
    }

    void finish() {
        ended_ = true;
        if (is_cut_off_)
            warn(fmt::format("the raw file is unfinished or cut off after {} points; it was read up to there", done_));
    }

    void warn(std::string_view text) { warnings_.push_back(fmt::format("{}: {}", name_, text)); }

    std::string name_;
    spice_file file_;
    const spice_plot& plot_;
    double time_unit_s_;
    std::vector<bool> wanted_;
    std::vector<double> values_;
    std::vector<capture_event> events_;
    std::vector<std::string> warnings_;
    std::uint64_t done_ = 0;
    picoseconds now_ = 0;
    bool saw_no_number_ = false;
    bool is_cut_off_ = false;
    bool ended_ = false;
};

class spice_capture final : public capture {
public:
    spice_capture(const std::string& name, const reading_options& options)
        : time_unit_s_(options.time_unit_s.value_or(1)) {
        header_.file = name;
        header_.format = "SPICE raw file";
        header_.has_rows = true;
        choose_plot();
        header_.time_base =
            fmt::format("the analysis {}, in units of {}{}", in_quotes(plot_.name), figure_text(time_unit_s_, "s"),
                        options.time_unit_s ? ", from --time-unit" : "");
        if (options.sample_rate_hz) {
            header_.sample_period_ps = 1e12 / *options.sample_rate_hz;
            header_.time_base += rate_is_resolution;
            if (!options.time_unit_s)
                header_.warnings.push_back(name + ": a simulator chooses its own steps, so --sample-rate does not move "
                                                  "them; --time-unit rescales them");
        }
        for (auto variable = plot_.variables.begin() + 1; variable != plot_.variables.end(); ++variable) {
            value_reading reading;
            if (variable->type == "voltage") reading.unit = "V";
            if (variable->type.find("current") != std::string::npos) reading.unit = "A";
            if (!reading.unit.empty()) reading.source = "from its type";
            header_.declare(variable->name, signal_kind::analog, reading);
        }
    }

    const capture_header& header() const override { return header_; }
    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        return std::make_unique<spice_stream>(header_.file, plot_, time_unit_s_, std::move(wanted));
    }

private:
    void choose_plot() {
        spice_file file(header_.file);
        std::size_t transients = 0;
        std::string other;
        while (const auto plot = file.next_plot()) {
            if (!plot->is_transient()) other = plot->name;
            if (plot->is_transient() && ++transients == 1) plot_ = *plot;
            file.skip_values(*plot);
        }
        if (transients == 0)
            file.fail(other.empty()
                          ? "the raw file ends before its values"
                          : "only a transient analysis has times, and this raw file holds " + in_quotes(other));
        if (transients > 1)
            header_.warnings.push_back(
                fmt::format("{}: of its {} transient analyses, only the first is read", header_.file, transients));
    }

    capture_header header_;
    spice_plot plot_;
    double time_unit_s_;
};

} // namespace

std::unique_ptr<capture> open_spice_raw(const std::filesystem::path& file, const reading_options& options) {
    return std::make_unique<spice_capture>(file.string(), options);
}

} // namespace afesim::io::detail
