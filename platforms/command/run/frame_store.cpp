#include "platforms/command/run/frame_store.hpp"

#include "platforms/camera/detail/camera_board.hpp"
#include "platforms/camera/detail/frame_results.hpp"
#include "platforms/io/fits/write_fits.hpp"
#include "platforms/io/output/output_folder.hpp"

#include <utility>

namespace afesim::run {

frame_store::frame_store(platform& source, io::output_folder& out, bool all_frames)
    : source_(source), out_(out), all_frames_(all_frames) {
    for (const char* pattern : {"raw-NNNN.tif", "raw-NNNN.dng", "raw-NNNN.fits", "image-NNNN.png"})
        out.remove_stale(pattern);
    if (source.board().plan().kind == board::imager_kind::scanner)
        source.device().on_row = [this](const frame_row& row) { take_row(row); };
    else if (all_frames)
        source.device().on_frame = [this](const frame&) { source_.defer([this] { write_last_frame(); }); };
}

void frame_store::write_last_frame() {
    const auto* camera = dynamic_cast<const board::camera_board*>(&source_.board());
    if (camera == nullptr) return;
    const std::optional<frame>& taken = camera->last_frame();
    if (!taken || written_ == taken->number) return;

    const auto& planned = static_cast<const board::camera_plan&>(camera->plan());
    const development settings = board::development_of(*taken, planned);
    io::write_tiff(out_.stage(io::numbered_name("raw-NNNN.tif", taken->number)), taken->codes);
    const std::string camera_name = "afesim " + std::string(planned.afe.description->name);
    io::write_dng(out_.stage(io::numbered_name("raw-NNNN.dng", taken->number)), taken->codes, settings, camera_name);
    io::write_fits(out_.stage(io::numbered_name("raw-NNNN.fits", taken->number)), taken->codes,
                   {camera_name, to_seconds(camera->last_exposure()), planned.sensor.pixel.temperature_c,
                    planned.sensor.binning, settings.filter});
    last_png_ = io::encode_png(develop(taken->codes, settings));
    out_.write(io::numbered_name("image-NNNN.png", taken->number), last_png_);
    written_ = taken->number;
}

void frame_store::take_row(const frame_row& row) {
    // Firmware may run on for more pages than were asked for, so any from the last of those may be the one to keep.
    if (row.number == 0 && (all_frames_ || row.frame + 1 >= source_.frames_wanted()))
        scanning_ = std::make_shared<page_files>(
            out_, row.frame, io::image_shape{row.shape.width, row.shape.height, row.shape.channels});
    if (!scanning_) return;
    if (scanning_->take(row)) source_.defer([files = scanning_] { files->write_rows(); });
    if (row.number + 1 != row.shape.height) return;
    if (all_frames_) scanning_->keep();
    last_page_ = std::exchange(scanning_, nullptr);
}

std::string frame_store::finish() {
    write_last_frame();
    scanning_.reset();
    if (last_page_) last_page_->keep();
    return last_png_;
}

} // namespace afesim::run
