#pragma once

#include <afesim/core/detail/event_log.hpp>

#include <functional>

namespace afesim {
class bus_receiver;
}

namespace afesim::detail {

struct latched_line;

enum class line_use { picture, dark_reference, white_reference };

/// When a sink latched each word, and which lines it keeps.
struct latch_journal {
    /// To be called before the simulation. A sink without a journal pays nothing for it.
    static latch_journal& keep(bus_receiver& sink, std::size_t latches_per_pixel);

    event_log<> latches;
    /// The line that the sink is taking, while it does.
    const latched_line* line = nullptr;
    /// Called after each line.
    std::function<void()> on_line;
    /// Scanners: called for each line that is kept. `colour` is 0 unless colours come by line.
    std::function<void(line_use use, unsigned colour)> on_kept;
};

} // namespace afesim::detail
