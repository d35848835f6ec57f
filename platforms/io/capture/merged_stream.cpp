#include "platforms/io/capture/merged_stream.hpp"

#include <algorithm>

namespace afesim::io::detail {
namespace {

class merged_stream final : public capture_stream {
public:
    explicit merged_stream(std::vector<std::unique_ptr<capture_stream>> streams) {
        for (auto& stream : streams) parts_.emplace_back(std::move(stream));
    }

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t batch = 1024;
        const auto is_earlier = [](const part& a, const part& b) { return a.time() < b.time(); };
        events_.clear();
        while (events_.size() < batch) {
            const auto next = std::min_element(parts_.begin(), parts_.end(), is_earlier);
            if (next == parts_.end() || next->time() == never) break;
            events_.push_back(next->take());
        }
        return events_;
    }

    picoseconds time_reached() const override { return greatest(&capture_stream::time_reached, -max_capture_time); }
    picoseconds uncertainty() const override { return greatest(&capture_stream::uncertainty, 0); }

    std::vector<std::string> warnings() const override {
        std::vector<std::string> all;
        for (const part& each : parts_)
            for (const std::string& warning : each.stream->warnings())
                if (std::find(all.begin(), all.end(), warning) == all.end()) all.push_back(warning);
        return all;
    }

private:
    struct part {
        explicit part(std::unique_ptr<capture_stream> source)
            : stream(std::move(source)), events(&stream->next_events()) {}

        picoseconds time() const { return events->empty() ? never : (*events)[at].time; }
        capture_event take() {
            const capture_event event = (*events)[at];
            if (++at == events->size()) {
                events = &stream->next_events();
                at = 0;
            }
            return event;
        }

        std::unique_ptr<capture_stream> stream;
        const std::vector<capture_event>* events;
        std::size_t at = 0;
    };

    picoseconds greatest(picoseconds (capture_stream::*figure)() const, picoseconds most) const {
        for (const part& each : parts_) most = std::max(most, (*each.stream.*figure)());
        return most;
    }

    std::vector<part> parts_;
    std::vector<capture_event> events_;
};

} // namespace

std::unique_ptr<capture_stream> merge_streams(std::vector<std::unique_ptr<capture_stream>> streams) {
    if (streams.size() == 1) return std::move(streams.front());
    return std::make_unique<merged_stream>(std::move(streams));
}

} // namespace afesim::io::detail
