#pragma once

#include "platforms/command/replay/surveyed_capture.hpp"
#include "platforms/io/output/interruption.hpp"

namespace afesim::replay {

/// Steps through some channels of a capture, with times counted from `origin`.
class event_cursor {
public:
    event_cursor(const surveyed_capture& capture, const std::vector<std::uint32_t>& channels, picoseconds origin)
        : shift_(capture.offset - origin) {
        std::vector<bool> wanted(capture.header().channels.size());
        for (const std::uint32_t channel : channels) wanted[channel] = true;
        stream_ = capture.source->read(std::move(wanted));
        refill();
    }

    /// `never` at the end.
    picoseconds time() const { return at_ == end_ ? never : at_->time + shift_; }
    const io::capture_event& event() const { return *at_; }
    void advance() {
        if (++at_ == end_) refill();
    }

private:
    void refill() {
        io::throw_if_interrupted();
        const std::vector<io::capture_event>& events = stream_->next_events();
        at_ = events.data();
        end_ = at_ + events.size();
    }

    std::unique_ptr<io::capture_stream> stream_;
    picoseconds shift_;
    const io::capture_event* at_ = nullptr;
    const io::capture_event* end_ = nullptr;
};

} // namespace afesim::replay
