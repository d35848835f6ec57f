#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/sweep/caveats.hpp"
#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/execute.hpp"
#include "platforms/command/sweep/sweep_csv.hpp"
#include "platforms/command/sweep/sweep_report.hpp"
#include "platforms/command/sweep_options.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/format.h>

namespace afesim::cli {
namespace {

void print_sweep(const sweep::summary& words, const std::vector<std::string>& notes) {
    fmt::print("{}\n", words.headline);
    for (const std::string& line : words.failures) fmt::print("{}\n", line);
    if (!words.on_best.empty())
        fmt::print("{}{}\n", words.on_best, words.best_options.empty() ? "." : ":\n  " + words.best_options);
    for (const auto* lines : {&words.details, &notes})
        for (const std::string& line : *lines) fmt::print("{}\n", line);
}

/// The chip, the seed and the resolved platform of one simulation.
void describe_setup(const sweep::study& study, std::size_t run, io::report& report) {
    try {
        const auto plan = sweep::plan_of(study, run);
        report.chip = plan->afe.description;
        report.seed = plan->specimen.seed;
        report.config_text = plan->source.config.resolved_text();
    } catch (const io::input_error& refusal) {
        report.notes.push_back(fmt::format("This build would not run the stored platform: {}", refusal.what()));
    }
}

int conclude_sweep(const arguments& given, const sweep::findings& found, const sweep::result_store& store,
                   io::output_folder& out) {
    const sweep::study& study = found.source();
    if (found.count(sweep::outcome::invalid) == found.results().size()) {
        store.discard();
        throw io::input_error("no point can be run: " + found.results()[0].cause);
    }
    const sweep::ranking ranked(found);
    io::report report;
    report.command = "sweep";
    report.subject = fmt::format("{}", fmt::join(given.operands(), " "));
    report.command_line = given.command_line();
    report.notes = sweep::caveats(found);
    sweep::describe(found, ranked, report);
    const auto best = ranked.best();
    if (const auto shown = best ? found.run(*best, 0) : found.first(sweep::outcome::ok))
        describe_setup(study, *shown, report);

    // A varied seed keeps a row for each of its values, as any varied key does.
    const sweep::findings each_die(study, found.results(), found.wanted(), sweep::seeds::apart);
    const sweep::findings& rows = study.has_seeds ? found : each_die;
    report.json_members.emplace_back("points", std::to_string(rows.points().size()));
    report.json_members.emplace_back("legal_points", std::to_string(rows.count(&sweep::findings::is_legal)));
    report.json_members.emplace_back("passing_points", std::to_string(rows.count(&sweep::findings::passes)));
    out.write("sweep.csv", sweep::csv_text(rows));
    if (study.has_seeds) out.write("dies.csv", sweep::csv_text(each_die));
    out.remove_stale("dies.csv");
    out.write("sweep.svg", sweep::main_plot(found, ranked).markup);
    io::write_report(out, report);
    out.commit();

    print_sweep({found, ranked}, report.notes);
    print_files(out.files());
    if (const std::size_t lost = found.count(sweep::outcome::not_run); lost != 0)
        throw io::output_error(fmt::format("the Slurm job ended without running {}; its logs are in {}, and the same "
                                           "command submits the rest",
                                           io::counted(lost, "point"), store.folder().string()));
    const bool all_pass = found.count(&sweep::findings::passes) == found.points().size();
    return given.has("strict") && !all_pass ? status_failed : status_done;
}

int run_sweep(const arguments& given) {
    const auto slurm = read_slurm_options(given);
    const sweep::pool_limits limits = slurm ? sweep::pool_limits{} : read_pool_limits(given);
    const sweep::stored_results policy = read_store_policy(given);
    const std::filesystem::path store_folder = out_folder(given) / "sweep-state";
    const bool is_stored = takes_stored_study(given);
    sweep::study study = is_stored ? sweep::stored_study(store_folder) : read_study(given);
    study.build = sweep::this_build();
    const sweep::criteria wanted = read_criteria(given, study);
    // A finished store opens even if its scene is gone.
    auto scene = is_stored ? std::nullopt : std::optional(sweep::load_and_sign(study));

    io::output_folder out(out_folder(given));
    sweep::result_store store(store_folder, study, policy, sweep::cancel_left_job);
    const auto stored = [&] { return study.points.size() - store.points_not_run().size(); };
    if (stored() != 0) fmt::print("Resuming: {} of {} points are done.\n", stored(), study.points.size());
    try {
        if (stored() != study.points.size()) {
            if (!scene) scene = sweep::load_unchanged(study);
            if (slurm)
                sweep::run_on_slurm(study, store, *slurm);
            else
                sweep::execute_locally(study, *scene, store, limits);
        }
    } catch (const io::interruption&) {
        store.collect();
        fmt::print("{} of {} points are stored; the same command goes on from there.\n", stored(), study.points.size());
        throw;
    }
    return conclude_sweep(given, {study, store.results(), wanted}, store, out);
}

int run_sweep_task(const arguments& given) {
    sweep::execute_batch(given.operand("a job order"));
    return status_done;
}

} // namespace

command sweep_command() {
    return {"sweep", "PRESET|FILE.toml...", "Measures a platform over a grid of settings and dies, or compares several",
            sweep_options(), run_sweep};
}

command sweep_task_command() { return {"sweep-task", "ORDER.json", "", {}, run_sweep_task}; }

} // namespace afesim::cli
