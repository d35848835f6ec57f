#include "platforms/command/sweep/execute.hpp"

#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/records.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <fmt/core.h>

namespace afesim::sweep {
namespace {

void run_and_log(const plan& sweep, board::scene_source& scene, const std::vector<std::size_t>& points,
                 const std::filesystem::path& folder, const pool_limits& limits) {
    prepare_scene(sweep, scene);
    result_log log(folder, sweep);
    io::progress_bar progress(fmt::format("{} points", points.size()), points.size());
    std::size_t done = 0;
    run_in_workers(
        points, limits, [&](std::size_t point) { return evaluate(sweep, scene, point); },
        [&](std::size_t point, const point_result& result) {
            log.add(point, result);
            progress.update(++done);
        });
}

} // namespace

void execute_locally(const plan& sweep, board::scene_source& scene, result_store& store, const pool_limits& limits) {
    run_and_log(sweep, scene, store.points_not_run(), store.folder(), limits);
    store.collect();
}

void execute_on_slurm(const plan& sweep, result_store& store, const slurm_options& options) {
    const std::size_t total = store.points_not_run().size();
    if (total == 0) return;
    io::progress_bar progress(fmt::format("{} points", total), total);
    run_on_slurm(sweep, store, options, [&](std::size_t missing) { progress.update(total - missing); });
}

void execute_batch(const std::filesystem::path& order_file) {
    const job_order order = read_order(order_file);
    board::scene_source scene = board::load_scene(order.sweep.scene);
    plan seen_here = order.sweep;
    sign(seen_here, scene);
    if (const std::string parts = plan_differences(seen_here, plan_text(order.sweep)); !parts.empty())
        throw io::input_error("this has changed since the job was submitted: " + parts);
    run_and_log(order.sweep, scene, batch_of_this_task(order), order_file.parent_path(), {1, order.timeout_s});
}

} // namespace afesim::sweep
