#include "platforms/io/capture/scaled_capture.hpp"

#include <utility>

namespace afesim::io::detail {
namespace {

using scale_list = std::vector<std::optional<double>>;

class scaled_stream final : public capture_stream {
public:
    scaled_stream(std::unique_ptr<capture_stream> source, const scale_list& scales)
        : source_(std::move(source)), scales_(scales) {}

    const std::vector<capture_event>& next_events() override {
        events_ = source_->next_events();
        for (capture_event& event : events_)
            if (const auto& scale = scales_[event.channel]) {
                event.number *= *scale;
                event.logic = all_unknown;
            }
        return events_;
    }

    picoseconds time_reached() const override { return source_->time_reached(); }
    std::vector<std::string> warnings() const override { return source_->warnings(); }
    picoseconds uncertainty() const override { return source_->uncertainty(); }

private:
    std::unique_ptr<capture_stream> source_;
    const scale_list& scales_;
    std::vector<capture_event> events_;
};

class scaled_capture final : public capture {
public:
    scaled_capture(std::unique_ptr<capture> source, const std::vector<signal_choice<double>>& scales)
        : source_(std::move(source)), header_(source_->header()), scales_(header_.channels.size()) {
        for (const capture_signal& signal : header_.signals) {
            const auto scale = choice_for(signal, scales);
            if (!scale || header_.channels[signal.channel].kind == signal_kind::text) continue;
            scales_[signal.channel] = scale;
            header_.channels[signal.channel] = {signal_kind::analog, 1};
            value_reading& reading = header_.readings[signal.channel];
            // The radix of a bus may still be a guess.
            reading = {"V",          *scale,         0,
                       reading.base, "from --scale", reading.base == radix::unstated ? "" : reading.doubt};
        }
        for (capture_signal& signal : header_.signals)
            if (scales_[signal.channel]) signal.range.reset();
    }

    const capture_header& header() const override { return header_; }
    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        return std::make_unique<scaled_stream>(source_->read(std::move(wanted)), scales_);
    }

private:
    std::unique_ptr<capture> source_;
    capture_header header_;
    scale_list scales_;
};

} // namespace

std::unique_ptr<capture> with_scales(std::unique_ptr<capture> source,
                                     const std::vector<signal_choice<double>>& scales) {
    return std::make_unique<scaled_capture>(std::move(source), scales);
}

} // namespace afesim::io::detail
