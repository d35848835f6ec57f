#pragma once

#include "platforms/command/run/page_files.hpp"
#include "platforms/command/run/platform.hpp"

namespace afesim::run {

/// Writes a platform's frames or pages into the output folder: all of them, or the last.
class frame_store {
public:
    frame_store(platform& source, io::output_folder& out, bool all_frames);

    /// After the run: writes what is still to be written. Returns a camera's last picture, as a PNG.
    std::string finish();

private:
    void write_last_frame();
    void take_row(const frame_row& row);

    platform& source_;
    io::output_folder& out_;
    bool all_frames_;

    std::optional<std::size_t> written_;
    std::string last_png_;

    std::shared_ptr<page_files> scanning_;
    std::shared_ptr<page_files> last_page_;
};

} // namespace afesim::run
