#pragma once

#include <iostream>

namespace afesim::board {

/// Firmware's text, on standard output.
class console {
public:
    void put(char letter) {
        std::cout.put(letter);
        line_open_ = letter != '\n';
        if (!line_open_) std::cout.flush();
    }
    /// Ends a line that was left open.
    void finish() {
        if (line_open_) put('\n');
    }

private:
    bool line_open_ = false;
};

} // namespace afesim::board
