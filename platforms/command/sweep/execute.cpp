#include "platforms/command/sweep/execute.hpp"

#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/records.hpp"
#include "platforms/command/sweep/slurm.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <thread>

namespace afesim::sweep {
namespace {

void run_and_log(const study& sweep, board::scene_source& scene, const std::vector<std::size_t>& points, result_log log,
                 const pool_limits& limits) {
    prepare_scene(sweep, scene);
    io::progress_bar progress(fmt::format("{} points", points.size()), points.size());
    std::size_t done = 0;
    run_in_workers(
        points, limits, [&](std::size_t point) { return evaluate(sweep, scene, point); },
        [&](std::size_t point, const point_result& result) {
            log.add(point, result);
            progress.update(++done);
        });
}

/// A node of a cluster may see a new file up to a minute late.
void wait_for_file(const std::filesystem::path& file) {
    for (int second = 0; second < 60 && !exists(file); ++second) {
        io::throw_if_interrupted();
        std::this_thread::sleep_for(std::chrono::seconds(1));
    }
}

} // namespace

board::scene_source load_and_sign(study& sweep) {
    board::scene_source scene = board::load_scene(sweep.scene);
    if (scene.type == board::scene_source::kind::picture)
        sweep.scene = std::filesystem::absolute(sweep.scene).lexically_normal();
    // Every point reads it again, so its light is made once.
    const auto whole = std::make_shared<const light_image>(whole_scene(scene.picture));
    scene.picture = rows_of(whole);
    const std::vector<float>& light = whole->samples;
    sweep.scene_digest =
        fmt::format("{} {}", scene.picture.width,
                    digest({reinterpret_cast<const char*>(light.data()), light.size() * sizeof(float)}));
    if (sweep.firmware.empty()) return scene;

    std::error_code ignored;
    const std::string image =
        std::filesystem::is_regular_file(sweep.firmware, ignored) ? file_bytes(sweep.firmware) : "";
    if (image.empty())
        throw io::input_error("--firmware " + sweep.firmware + ": no such file, or it is empty or unreadable");
    sweep.firmware = std::filesystem::absolute(sweep.firmware).lexically_normal();
    sweep.firmware_digest = digest(image);
    return scene;
}

board::scene_source load_unchanged(const study& sweep) {
    study seen_here = sweep;
    board::scene_source scene = load_and_sign(seen_here);
    if (const std::string parts = study_differences(seen_here, study_text(sweep)); !parts.empty())
        throw io::input_error("this has changed since the sweep began: " + parts);
    return scene;
}

std::filesystem::path this_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::string this_build() { return digest(file_bytes("/proc/self/exe")); }

void execute_locally(const study& sweep, board::scene_source& scene, result_store& store, const pool_limits& limits) {
    // It would run the same points again.
    cancel_left_job(store.folder());
    run_and_log(sweep, scene, store.points_not_run(), {store.folder(), store.log_prefix(), sweep.build}, limits);
    store.collect();
}

void execute_batch(const std::filesystem::path& order_file) {
    if (std::getenv("SLURM_JOB_ID") != nullptr) wait_for_file(order_file);
    const job_order order = read_order(order_file);
    if (order.sweep.build != this_build())
        throw io::input_error("this has changed since the job was submitted: build of afesim");
    board::scene_source scene = load_unchanged(order.sweep);

    // Slurm starts a requeued task from the beginning, and its own earlier logs tell how far it had come.
    const std::size_t task = this_task(order);
    const std::filesystem::path folder = std::filesystem::absolute(order_file).parent_path();
    const std::string prefix = fmt::format("{}task{}-", order.log_prefix, task);
    std::vector<point_result> earlier(order.sweep.points.size());
    log_reader(folder, prefix).collect(earlier);
    std::vector<std::size_t> points;
    for (const std::size_t point : order.batches[task])
        if (!earlier.at(point).is_final()) points.push_back(point);
    run_and_log(order.sweep, scene, points, {folder, prefix, order.sweep.build}, {1, order.timeout_s});
}

} // namespace afesim::sweep
