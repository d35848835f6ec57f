#pragma once

#include "platforms/command/replay/signal_search.hpp"

#include <afesim/core/detail/chip_description.hpp>

#include <list>

namespace afesim::replay {

using afesim::detail::chip_description;
using afesim::detail::pin;
using afesim::detail::pin_mask;

/// What the user says about signals and pins.
struct match_options {
    std::vector<std::string> maps;    ///< PIN=SIGNAL
    std::vector<std::string> analogs; ///< PIN=FILE[:COLUMN]
    std::string scope;
    /// By file. The main capture's rate also serves an analog file that has no times of its own.
    std::map<std::string, io::reading_options> readings;
    std::string main_file;
    picoseconds analog_offset = 0;
    bool rate_names_main_file = false; ///< As FILE:RATE.
};

/// Which signal feeds which of a chip's pins.
struct pin_match {
    struct logic_line {
        std::string name; ///< "SCK", "D[3]"
        wire source;
        bool inverted = false;
        pin_mask input = 0;          ///< Its place among the chip's inputs, if it is one.
        std::uint32_t data_line = 0; ///< Its place on the data bus, if it shows what the chip drives there.
    };
    struct analog_input {
        const pin* to = nullptr;
        wire source;
    };
    struct row {
        std::string pin_name;
        std::string source_text;
    };

    std::list<surveyed_capture> analog_files;
    std::vector<logic_line> lines;
    std::vector<analog_input> analog_inputs;
    pin_mask tied = 0;
    pin_mask tied_high = 0;
    std::vector<row> rows; ///< Every pin, for the user to check.

    /// The logic inputs that are fed or tied.
    pin_mask inputs() const {
        pin_mask mask = tied;
        for (const logic_line& line : lines) mask |= line.input;
        return mask;
    }
};

/// The result refers to `capture`. Throws input_error if a name is unknown or ambiguous, or if nothing matches.
pin_match match_pins(const chip_description& chip, const surveyed_capture& capture, const match_options& options);

} // namespace afesim::replay
