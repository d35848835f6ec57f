#pragma once

#include "platforms/io/capture/capture.hpp"

#include <limits>

namespace afesim::io {

struct channel_survey {
    signal_kind kind = signal_kind::logic; ///< Never undecided.
    unsigned width = 1;
    bool whole_numbers = true; ///< Every value could be a bus's.
    std::uint64_t samples = 0;
    picoseconds start = 0;
    picoseconds end = 0; ///< In a dump, where values hold, the end of the capture.
    double min = std::numeric_limits<double>::infinity();
    double max = -std::numeric_limits<double>::infinity();

    bool has_range() const { return min <= max; }
};

/// How a signal's values were read, now that they have all been seen.
struct signal_reading : value_reading {
    std::string text;    ///< "x 1 mV, from its name"
    std::string warning; ///< Of a guess, with the option that settles it.
};

/// What a whole pass over a capture shows.
struct capture_survey {
    std::vector<channel_survey> channels;
    picoseconds start = 0;
    picoseconds end = 0;
    /// As stated, or else the coarsest grid on which a table's rows lie.
    picoseconds sample_period = 0;
    /// Rows are points on a curve, as from a scope or SPICE, and not a list of changes.
    bool interpolates = false;
    std::uint64_t gaps = 0;
    std::vector<std::string> warnings;
};

/// Reads every value, so a capture that passes has no error left to give. Throws input_error.
capture_survey survey_capture(const capture& source);

signal_reading reading_of(const capture_header& header, const capture_survey& survey, const capture_signal& signal);

} // namespace afesim::io
