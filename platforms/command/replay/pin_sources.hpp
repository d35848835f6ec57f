#pragma once

#include "platforms/command/replay/pin_match.hpp"

namespace afesim::replay {

/// What feeds one line of a pin: a wire, a fixed level, or nothing.
struct line_source {
    std::optional<wire> from;
    bool inverted = false;
    std::optional<bool> tied;
    bool chosen = false; ///< By the user, so that names no longer count.
};

/// A pin, or the other name of a bus's line, with a source for each line.
struct pin_sources {
    const pin* to = nullptr;
    std::vector<line_source> lines;

    bool is_analog() const {
        return to->kind == detail::pin_kind::analog_in || to->kind == detail::pin_kind::analog_inout;
    }
    std::string line_name(unsigned line) const {
        return std::string(to->name) + (to->width == 1 ? "" : "[" + std::to_string(line) + "]");
    }
};

/// The only candidate for a line. Throws input_error, with the candidates, if there are several.
const wire& only_candidate(const std::vector<wire>& candidates, const std::string& line_name);

/// The candidates for each of a pin's lines, among the wires of one name.
std::vector<std::vector<wire>> candidates_by_line(const pin_sources& target, const named_wires& found);

/// Applies --map PIN=SIGNAL.
void apply_map(std::vector<pin_sources>& pins, const std::string& assignment, const surveyed_capture& capture);

/// Applies --analog PIN=FILE[:COLUMN], opening the file unless it is in `files`.
void apply_analog(std::vector<pin_sources>& pins, const std::string& assignment, const match_options& options,
                  std::list<surveyed_capture>& files);

} // namespace afesim::replay
