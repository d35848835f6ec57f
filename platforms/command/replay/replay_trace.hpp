#pragma once

#include "platforms/command/replay/level_reader.hpp"
#include "platforms/io/trace/trace_file.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::replay {

/// A trace of a replay: the chip's pins as the model saw and drove them, its inner nodes and its registers.
class replay_trace {
public:
    /// `origin` is the capture's time at the chip's time 0. A trace has no negative times, and then starts at 0.
    replay_trace(io::output_folder& out, const std::filesystem::path& destination, const detail::chip_logic& chip,
                 const pin_match& match, picoseconds origin);

    /// `inputs` is the levels that the chip took from `captured`.
    void record(picoseconds now, const captured_levels& captured, pin_mask inputs, detail::bus_word driven);
    void close(picoseconds end);

private:
    using signal_id = io::vcd_writer::signal_id;
    struct traced_register {
        signal_id id;
        unsigned address;
        unsigned bank;
    };

    void record_pin(picoseconds now, const pin& which, signal_id id, io::logic_value inputs, detail::bus_word driven);

    const detail::chip_logic& chip_;
    io::trace_file file_;
    picoseconds shift_;
    std::vector<std::pair<const pin*, signal_id>> pins_;
    std::vector<std::pair<detail::node_probe, signal_id>> nodes_;
    std::vector<traced_register> registers_;
    std::optional<signal_id> captured_bus_;
};

} // namespace afesim::replay
