#pragma once

#include "platforms/io/capture/survey.hpp"

namespace afesim::replay {

/// A capture that has been read through once, so that its signals' kinds and its sample period are known.
struct surveyed_capture {
    surveyed_capture(const std::filesystem::path& file, const io::reading_options& options)
        : source(io::open_capture(file, options)), survey(io::survey_capture(*source)) {}

    const io::capture_header& header() const { return source->header(); }
    const io::channel_survey& channel_of(const io::capture_signal& signal) const {
        return survey.channels[signal.channel];
    }

    io::signal_reading reading_of(const io::capture_signal& signal) const {
        return io::reading_of(header(), survey, signal);
    }

    std::unique_ptr<io::capture> source;
    io::capture_survey survey;
    picoseconds offset = 0; ///< Added to its times, to line it up with another capture.
};

} // namespace afesim::replay
