#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"

#include <afesim/core/detail/processes.hpp>

#include <filesystem>

namespace afesim::mcu {
class microcontroller;
}

namespace afesim::run {

/// What differs between runs of one design.
struct options {
    accuracy mode = accuracy::line;
    unsigned frames = 1;
    std::filesystem::path firmware = {}; ///< Without it, the camera or scanner brings itself up.
    std::optional<int> gdb_port = {};
};

/// All that the command simulates: a camera or a scanner and, if there is firmware, a microcontroller. It runs the
/// kernel, so a process can have only one.
class platform : public sc_core::sc_module {
public:
    /// The scene must outlive it. Throws io::input_error.
    platform(const sc_core::sc_module_name& name, const board::plan& planned, const board::scene_source& scene,
             const options& chosen);
    ~platform() override;

    imager& device() const { return *device_; }
    board::imager_board& board() const { return board::imager_board::of(*device_); }
    unsigned frames_wanted() const { return frames_wanted_; }

    /// Simulates until the firmware and the frames have ended. `on_progress` gets the share done, and may throw.
    void run(const std::function<void(double)>& on_progress = {});
    /// Runs `work` between two delta cycles, outside the kernel, which would turn its exceptions into reports.
    void defer(std::function<void()> work);

    /// Why the firmware failed; empty if it has not.
    std::string failure() const;
    /// The device's and the microcontroller's.
    std::vector<violation> violations() const;
    /// Adds the microcontroller's part to a report that has the board's.
    void describe_firmware(io::report& findings) const;

private:
    AFESIM_HAS_PROCESS(platform);

    picoseconds expected_duration() const;
    void end_firmware();
    void pause_if_done();

    unsigned frames_wanted_;
    std::unique_ptr<imager> device_;
    std::unique_ptr<mcu::microcontroller> mcu_;
    std::vector<std::function<void()>> deferred_;
    bool done_ = false;
};

} // namespace afesim::run
