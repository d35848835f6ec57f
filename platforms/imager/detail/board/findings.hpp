#pragma once

namespace afesim::io {
struct report;
}

namespace afesim::board {

class imager_board;

/// Adds the writes, violations, margins and power to a report.
void describe_chip(const imager_board& board, io::report& findings);
/// The same, and the design, the video and the last frame. A picture that the report has already stays.
void describe_run(const imager_board& board, io::report& findings);

} // namespace afesim::board
