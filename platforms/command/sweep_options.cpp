#include "platforms/command/sweep_options.hpp"

#include "platforms/command/common.hpp"
#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/execute.hpp"
#include "platforms/command/sweep/findings.hpp"
#include "platforms/io/config/presets.hpp"
#include "platforms/io/errors.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

namespace afesim::cli {
namespace {

constexpr std::int64_t max_jobs = 512;

std::vector<sweep::axis> read_axes(const arguments& given) {
    std::vector<sweep::axis> axes;
    if (given.operands().size() > 1) axes.push_back({std::string(sweep::preset_key), given.operands()});
    for (const std::string& text : given.texts("vary")) axes.push_back(sweep::parse_axis(text));
    if (axes.empty() && !given.has("seeds"))
        throw io::input_error("sweep needs a --vary KEY=FROM:TO:STEP, --seeds N, or several presets to compare");
    return axes;
}

/// The dies begin with the platform's own.
sweep::axis axis_of_seeds(std::int64_t count, io::settings platform) {
    sweep::axis seeds{std::string(sweep::seed_key), std::vector<std::string>(static_cast<std::size_t>(count))};
    std::uint64_t seed = board::read_die(platform).seed;
    for (std::string& value : seeds.values) value = std::to_string(seed++);
    return seeds;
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

std::set<std::string> settings_from_presets(const arguments& given, const sweep::grid& points) {
    const auto along = points.find(sweep::preset_key);
    std::set<std::string> found;
    for (const std::string& name : along ? points.axes()[*along].values : given.operands())
        for (const auto& [key, value] : io::load_values(name))
            if (io::find_preset(value.origin.substr(0, value.origin.rfind(':'))) != nullptr)
                found.insert(key + "=" + value.toml());
    return found;
}

double read_timeout_s(const arguments& given) {
    const picoseconds timeout = io::parse_time(given.text("timeout", "600s"), "--timeout");
    if (timeout <= 0) throw io::input_error("--timeout must be more than 0");
    return to_seconds(timeout);
}

} // namespace

std::vector<option> sweep_options() {
    return with_common_options({
        values("vary", "KEY=FROM:TO:STEP|KEY=A,B,C",
               fmt::format("Any key of the platform, or mode or write.N; at most {} points in all", sweep::max_points)),
        value("seeds", "N", "Runs each point on N dies, and gives its spread and its yield"),
        values("require", "'COLUMN>=LIMIT'", "What a die or a point must meet, with < <= = >= or >"),
        value("maximise", "COLUMN", "What makes a point the best (default: snr_db)"),
        value("minimise", "COLUMN", "The same (default in the dark: noise_lsb)"),
        scene_option(),
        mode_option(),
        value("frames", "N", "Frames for each point, of which the last two are measured (default: 2)"),
        write_option(),
        firmware_option(),
        value("jobs", "N", "Points at a time (default: one a processor, or as Slurm allows)"),
        value("timeout", "TIME", "After which a point counts as hung (default: 600s)"),
        flag("resume", "Goes on with the sweep in --out, even if another build began it; it needs no other word"),
        flag("restart", "Discards the points that are stored in --out"),
        value("executor", "local|slurm", "Where the points run (default: local)"),
        values("sbatch", "OPTION", "Goes to sbatch, as in --sbatch=--partition=short"),
        value("batch", "N", "Points in each task of the Slurm job array"),
        value("file-wait", "TIME", "How late a shared file system may show the last results (default: 60s)"),
    });
}

bool takes_stored_study(const arguments& given) {
    if (!given.has("resume") || !given.operands().empty() || given.has("vary")) return false;
    for (const std::string name : {"seeds", "scene", "mode", "frames", "write", "firmware", "seed", "set", "ideal"})
        if (given.has(name))
            throw io::input_error("--" + name + ": --resume without a platform takes the stored sweep as it is");
    return true;
}

sweep::study read_study(const arguments& given) {
    sweep::study study;
    std::vector<sweep::axis> axes = read_axes(given);
    study.points = sweep::grid(axes);
    const auto platforms = read_platforms(given, study.points);
    for (const auto& [name, config] : platforms) study.platforms[name] = config.given_text();
    study.from_presets = settings_from_presets(given, study.points);
    if (const auto seeds = given.number("seeds", 1, sweep::max_points)) {
        if (study.points.find(sweep::seed_key))
            throw io::input_error("--seeds takes the place of --vary seed; give only one");
        axes.push_back(axis_of_seeds(*seeds, platforms.begin()->second));
        study.points = sweep::grid(axes);
        study.has_seeds = true;
    }
    study.scene = given.text("scene", "chart");
    study.mode = given.choice("mode", {"line", "pin"}) == 0 ? "line" : "pin";
    study.writes = given.texts("write");
    study.firmware = given.text("firmware");
    study.frames = static_cast<unsigned>(
        given.number("frames", sweep::measured_frames, board::max_frames).value_or(sweep::measured_frames));
    sweep::check_values(study, platforms);
    return study;
}

sweep::stored_results read_store_policy(const arguments& given) {
    if (given.has("resume") && given.has("restart"))
        throw io::input_error("--resume keeps the stored points and --restart discards them; give only one");
    return given.has("restart")  ? sweep::stored_results::restart
           : given.has("resume") ? sweep::stored_results::resume
                                 : sweep::stored_results::keep;
}

sweep::criteria read_criteria(const arguments& given, const sweep::study& study) {
    const std::vector<std::string> columns = sweep::column_names(study, sweep::rule_keys());
    sweep::criteria wanted;
    for (const std::string& text : given.texts("require"))
        wanted.requirements.push_back(sweep::parse_requirement(text, columns));
    if (given.has("maximise") && given.has("minimise"))
        throw io::input_error("a sweep has one goal: give --maximise or --minimise, and --require for the rest");

    const bool is_flat = study.scene == "dark" || boost::starts_with(study.scene, "flat:");
    const bool is_dark = is_flat && board::load_scene(study.scene).fill == 0;
    wanted.maximises = given.has("maximise") || (!given.has("minimise") && !is_dark);
    const std::string option = wanted.maximises ? "maximise" : "minimise";
    wanted.goal = given.text(option, is_dark ? "noise_lsb" : "snr_db");
    sweep::check_column("--" + option, wanted.goal, columns);
    return wanted;
}

std::optional<sweep::slurm_options> read_slurm_options(const arguments& given) {
    if (given.choice("executor", {"local", "slurm"}) == 0) {
        if (given.has("sbatch") || given.has("batch") || given.has("file-wait"))
            throw io::input_error("--sbatch, --batch and --file-wait need --executor slurm");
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
                                read_timeout_s(given),
                                to_seconds(io::parse_time(given.text("file-wait", "60s"), "--file-wait"))};
}

sweep::pool_limits read_pool_limits(const arguments& given) {
    const auto processors = static_cast<std::int64_t>(sweep::available_processors());
    return {static_cast<std::size_t>(given.number("jobs", 1, max_jobs).value_or(std::min(processors, max_jobs))),
            read_timeout_s(given)};
}

} // namespace afesim::cli
