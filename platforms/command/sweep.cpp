#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/execute.hpp"
#include "platforms/command/sweep/sweep_report.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/format.h>

namespace afesim::cli {
namespace {

constexpr std::int64_t max_jobs = 512;

sweep::grid read_grid(const arguments& given) {
    std::vector<sweep::axis> axes;
    if (given.operands().size() > 1) axes.push_back({std::string(sweep::preset_key), given.operands()});
    for (const std::string& text : given.texts("vary")) axes.push_back(sweep::parse_axis(text));
    if (axes.empty()) throw io::input_error("sweep needs a --vary KEY=FROM:TO:STEP, or several presets to compare");
    return sweep::grid(std::move(axes));
}

std::map<std::string, io::settings> read_platforms(const arguments& given, const sweep::grid& points) {
    std::map<std::string, io::settings> platforms;
    for (const sweep::axis& each : points.axes())
        if (each.key == sweep::preset_key)
            for (const std::string& name : each.values) platforms[name] = io::settings::load(name);
    if (platforms.empty()) platforms["platform"] = io::settings::load(given.operand("a preset or a platform file"));
    for (auto& [name, config] : platforms) apply_overrides(given, config);
    return platforms;
}

double read_timeout_s(const arguments& given) {
    const picoseconds timeout = io::parse_time(given.text("timeout", "600s"), "--timeout");
    if (timeout <= 0) throw io::input_error("--timeout must be more than 0");
    return to_seconds(timeout);
}

std::optional<sweep::slurm_options> read_slurm_options(const arguments& given) {
    if (given.choice("executor", {"local", "slurm"}) == 0) {
        if (given.has("sbatch") || given.has("batch"))
            throw io::input_error("--sbatch and --batch need --executor slurm");
        return std::nullopt;
    }
    // sbatch would take any other word for the name of the script.
    for (const std::string& word : given.texts("sbatch"))
        if (word.size() < 2 || word[0] != '-' || word == "--")
            throw io::input_error("--sbatch " + word + ": give each option as one word, such as --sbatch=--time=10");
    return sweep::slurm_options{{sweep::this_program(), "sweep-task"},
                                given.texts("sbatch"),
                                static_cast<std::size_t>(given.number("batch", 1, sweep::max_points).value_or(0)),
                                static_cast<std::size_t>(given.number("jobs", 1, sweep::max_points).value_or(0)),
                                read_timeout_s(given)};
}

sweep::pool_limits read_pool_limits(const arguments& given) {
    const auto processors = static_cast<std::int64_t>(sweep::available_processors());
    return {static_cast<std::size_t>(given.number("jobs", 1, max_jobs).value_or(std::min(processors, max_jobs))),
            read_timeout_s(given)};
}

void print_sweep(const sweep::findings& found) {
    fmt::print("Legal points: {} of {}\n", found.legal_count(), found.results.size());
    for (const std::string& line : found.failures()) fmt::print("{}\n", line);
    const auto best = found.best();
    if (!best) return;
    const sweep::point_figures& figures = found.results[*best].figures;
    fmt::print("The best has an SNR of {:.2f} dB and a worst timing margin of {} ns:\n  {}\n", figures.snr_db,
               io::short_number(figures.worst_margin_ns), io::shell_text(found.run_options(*best)));
    for (const std::string& line : found.leeway(*best)) fmt::print("From there, {}.\n", line);
}

int conclude_sweep(const arguments& given, const sweep::plan& plan, sweep::result_store& store,
                   io::output_folder& out) {
    const sweep::findings found{plan.points, store.results()};
    if (found.count(sweep::outcome::invalid) == found.results.size()) {
        store.discard();
        throw io::input_error("no point can be run: " + found.results[0].cause);
    }
    io::report findings;
    findings.command = "sweep";
    findings.subject = fmt::format("{}", fmt::join(given.operands(), " "));
    findings.command_line = given.command_line();
    sweep::describe(found, findings);
    if (const auto shown = found.best() ? found.best() : found.first(sweep::outcome::ok))
        sweep::describe_setup(plan, *shown, findings);
    out.write("sweep.csv", found.csv());
    out.write("sweep.svg", sweep::main_plot(found).markup);
    io::write_report(out, findings);
    out.commit();

    print_sweep(found);
    print_files(out.files());
    if (const std::size_t lost = found.count(sweep::outcome::not_run); lost != 0)
        throw io::output_error(fmt::format("the Slurm job ended without running {}; its logs are in {}, and the same "
                                           "command submits the rest",
                                           io::counted(lost, "point"), store.folder().string()));
    return given.has("strict") && found.legal_count() != found.results.size() ? status_failed : status_done;
}

int run_sweep(const arguments& given) {
    const auto slurm = read_slurm_options(given);
    const sweep::pool_limits limits = slurm ? sweep::pool_limits{} : read_pool_limits(given);
    sweep::plan plan;
    plan.points = read_grid(given);
    plan.mode = given.choice("mode", {"line", "pin"}) == 0 ? "line" : "pin";
    plan.writes = given.texts("write");
    const auto platforms = read_platforms(given, plan.points);
    for (const auto& [name, config] : platforms) plan.platforms[name] = config.given_text();
    sweep::check_values(plan, platforms);

    plan.scene = given.text("scene", "chart");
    board::scene_source scene = board::load_scene(plan.scene);
    if (scene.type == board::scene_source::kind::picture)
        plan.scene = std::filesystem::absolute(plan.scene).lexically_normal();
    sweep::sign(plan, scene);

    io::output_folder out(out_folder(given));
    sweep::result_store store(out.path() / "sweep-state", plan, given.has("restart"));
    const auto stored = [&] { return plan.points.size() - store.points_not_run().size(); };
    if (stored() != 0) fmt::print("Resuming: {} of {} points are done.\n", stored(), plan.points.size());
    try {
        if (slurm)
            sweep::execute_on_slurm(plan, store, *slurm);
        else
            sweep::execute_locally(plan, scene, store, limits);
    } catch (const io::interruption&) {
        store.collect();
        fmt::print("{} of {} points are stored; the same command goes on from there.\n", stored(), plan.points.size());
        throw;
    }
    return conclude_sweep(given, plan, store, out);
}

int run_sweep_task(const arguments& given) {
    sweep::execute_batch(given.operand("a job order"));
    return status_done;
}

} // namespace

command sweep_command() {
    return {"sweep", "PRESET|FILE.toml...", "Measures a platform over a grid of settings, or compares several",
            with_common_options({
                values("vary", "KEY=FROM:TO:STEP|KEY=A,B,C",
                       fmt::format("Any key of the platform, or seed, mode or write.N; at most {} points in all",
                                   sweep::max_points)),
                value("scene", "FILE|chart|dark|flat:FRACTION", "What the sensor sees (default: chart)"),
                value("mode", "line|pin", "A line at a time, or every edge (default: line)"),
                values("write", "N=VALUE", "Writes a register after the preset's own initialisation"),
                value("jobs", "N", "Points at a time (default: one a processor, or as Slurm allows)"),
                value("timeout", "TIME", "After which a point counts as hung (default: 600s)"),
                flag("restart", "Discards the points that are stored in --out"),
                value("executor", "local|slurm", "Where the points run (default: local)"),
                values("sbatch", "OPTION", "Goes to sbatch, as in --sbatch=--partition=short"),
                value("batch", "N", "Points in each task of the Slurm job array"),
            }),
            run_sweep};
}

command sweep_task_command() { return {"sweep-task", "ORDER.json", "", {}, run_sweep_task}; }

} // namespace afesim::cli
