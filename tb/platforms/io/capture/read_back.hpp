#pragma once

#include "platforms/io/capture/survey.hpp"
#include "tb/support/files.hpp"

#include <fmt/core.h>

namespace afesim::test {

inline io::reading_options at_rate(std::optional<double> sample_rate_hz) {
    io::reading_options options;
    options.sample_rate_hz = sample_rate_hz;
    return options;
}

/// All that the readers make of a capture, in a form that a test can compare with text.
struct read_back {
    io::capture_header header;
    io::capture_survey survey;
    std::string changes; ///< "NAME: ns=value ns=value; NAME: ..."
    std::string warnings;
    std::string readings; ///< "NAME: how it was read; NAME: ..."

    read_back(std::string_view bytes, double sample_rate_hz) : read_back(bytes, at_rate(sample_rate_hz)) {}

    explicit read_back(std::string_view bytes, const io::reading_options& options = {}) {
        const scratch_folder folder;
        const auto capture = io::open_capture(folder.write("capture", bytes), options);
        header = capture->header();
        survey = io::survey_capture(*capture);
        for (const std::string& warning : survey.warnings) warnings += warning;
        for (const io::capture_signal& signal : header.signals) {
            changes += (changes.empty() ? "" : "; ") + signal.name + ":";
            const io::signal_reading reading = io::reading_of(header, survey, signal);
            readings += (readings.empty() ? "" : "; ") + signal.name + ": " + reading.text;
            warnings += reading.warning;
            std::vector<bool> wanted(header.channels.size());
            wanted[signal.channel] = true;
            const auto stream = capture->read(wanted);
            for (auto events = stream->next_events(); !events.empty(); events = stream->next_events())
                for (const io::capture_event& event : events)
                    changes += fmt::format(" {}={}", to_nanoseconds(event.time), spell(event));
        }
    }

private:
    std::string spell(const io::capture_event& event) const {
        if (event.what == io::capture_event::type::gap_begins) return "off";
        if (event.what == io::capture_event::type::gap_ends) return "on";
        const io::channel_survey& channel = survey.channels[event.channel];
        if (channel.kind != io::signal_kind::logic) return fmt::format("{:.9g}V", event.number);
        std::string digits;
        for (unsigned bit = std::min(channel.width, 64U); bit-- > 0;)
            digits += "01zx"[(event.logic.bits >> bit & 1) + 2 * (event.logic.undefined >> bit & 1)];
        return digits;
    }
};

} // namespace afesim::test
