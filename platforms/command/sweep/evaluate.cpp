#include "platforms/command/sweep/evaluate.hpp"

#include "platforms/camera/detail/frame_results.hpp"
#include "platforms/command/run/platform.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/command/sweep/frame_figures.hpp"
#include "platforms/command/sweep/records.hpp"
#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

namespace afesim::sweep {
namespace {

/// The difference of two frames holds their noise and nothing of the scene.
constexpr unsigned frames_per_point = 2;

struct point_setup {
    std::shared_ptr<const board::plan> design;
    run::options options;
};

const std::string& platform_name(const plan& sweep, std::size_t point) {
    for (std::size_t along = 0; along < sweep.points.axes().size(); ++along)
        if (sweep.points.axes()[along].key == preset_key) return sweep.points.value(point, along);
    return sweep.platforms.begin()->first;
}

accuracy parse_mode(const std::string& text) {
    if (text != "line" && text != "pin") throw io::setting_error("--vary mode=" + text + ": must be line or pin");
    return text == "line" ? accuracy::line : accuracy::pin;
}

point_setup set_up(const plan& sweep, const io::settings& platform, std::size_t point) {
    board::design_data source{platform_name(sweep, point), platform};
    point_setup setup;
    setup.options.frames = frames_per_point;
    setup.options.mode = parse_mode(sweep.mode);
    std::vector<std::string> writes = sweep.writes;
    for (std::size_t along = 0; along < sweep.points.axes().size(); ++along) {
        const std::string& key = sweep.points.axes()[along].key;
        const std::string assignment = key + "=" + sweep.points.value(point, along);
        if (key == mode_key)
            setup.options.mode = parse_mode(sweep.points.value(point, along));
        else if (key.rfind(write_key_prefix, 0) == 0)
            writes.push_back(assignment.substr(write_key_prefix.size()));
        else if (key != preset_key)
            source.config.set(assignment, "--vary");
    }
    setup.design = run::read_plan(source);

    const detail::chip_description& chip = *setup.design->afe.description;
    for (const std::string& text : writes) {
        const auto write = board::parse_write(text, chip.registers);
        if (!write)
            throw io::setting_error(fmt::format("the write {} must be N=VALUE, with a register of the {} and a value "
                                                "of up to {} bits",
                                                text, chip.name, chip.registers.data_bits));
        source.writes.push_back(*write);
    }
    if (!writes.empty()) setup.design = run::read_plan(source);
    return setup;
}

point_setup set_up(const plan& sweep, std::size_t point) {
    const std::string& name = platform_name(sweep, point);
    return set_up(sweep, io::settings::parse(sweep.platforms.at(name), name), point);
}

/// A driver works the register port at the datasheet's top speed, and that margin would hide every other.
bool concerns_only_the_driver(const detail::chip_description& chip, const timing_margin& margin) {
    detail::pin_mask controls = 0;
    for (const detail::pin* each : board::control_pins(chip)) controls |= each->mask();
    return std::any_of(chip.rules.begin(), chip.rules.end(), [&](const detail::timing_rule& rule) {
        const detail::pin_mask pins = rule.from.rising | rule.from.falling | rule.to.rising | rule.to.falling;
        return rule.meaning == margin.meaning && (pins & ~controls) == 0;
    });
}

void note_worst_margin(const detail::chip_description& chip, const std::vector<timing_margin>& margins,
                       point_result& result) {
    const timing_margin* worst = nullptr;
    for (const timing_margin& rule : margins) {
        if (!rule.measured || rule.level != severity::error ||
            (rule.margin >= 0 && concerns_only_the_driver(chip, rule)))
            continue;
        if (worst == nullptr || rule.margin < worst->margin) worst = &rule;
    }
    if (worst == nullptr) return;
    result.worst_rule = worst->rule;
    result.figures.worst_margin_ns = to_nanoseconds(worst->margin);
}

} // namespace

std::filesystem::path this_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

void sign(plan& sweep, const board::scene_source& scene) {
    const std::vector<float>& light = scene.picture.samples;
    sweep.scene_digest =
        fmt::format("{} {}", scene.picture.width,
                    digest({reinterpret_cast<const char*>(light.data()), light.size() * sizeof(float)}));
    sweep.program_digest = digest(file_bytes("/proc/self/exe"));
}

void check_values(const plan& sweep, const std::map<std::string, io::settings>& platforms) {
    const auto check_point = [&](std::size_t point) {
        try {
            set_up(sweep, platforms.at(platform_name(sweep, point)), point);
        } catch (const io::setting_error&) {
            throw;
        } catch (const io::input_error&) {
            // It may be fine beside other values of the other keys.
        }
    };
    constexpr std::size_t most_checked = 1000;
    for (std::size_t along = 0; along < sweep.points.axes().size(); ++along) {
        const std::size_t count = sweep.points.axes()[along].values.size();
        for (std::size_t i = 0; i < std::min(count, most_checked); ++i) check_point(sweep.points.moved(0, along, i));
        check_point(sweep.points.moved(0, along, count - 1));
    }
}

void describe_setup(const plan& sweep, std::size_t point, io::report& report) {
    const point_setup setup = set_up(sweep, point);
    report.chip = setup.design->afe.description;
    report.seed = setup.design->specimen.seed;
    report.config_text = setup.design->source.config.resolved_text();
}

void prepare_scene(const plan& sweep, board::scene_source& scene) {
    try {
        set_up(sweep, 0).design->prepare(scene);
    } catch (const io::input_error&) {
        // That point's worker will report it.
    }
}

point_result evaluate(const plan& sweep, const board::scene_source& scene, std::size_t point) {
    const point_setup setup = set_up(sweep, point);
    run::platform built("platform", *setup.design, scene, setup.options);

    point_result result{outcome::ok};
    code_image first;
    double first_black = 0;
    built.device().on_frame = [&](const afesim::frame& frame) {
        if (frame.number == 0) {
            first = frame.codes;
            first_black = board::black_level(frame);
        }
        if (frame.number != 1) return;
        const double black = (first_black + board::black_level(frame)) / 2;
        measure_frames(first, frame.codes, black, setup.design->afe.description->adc_bits, result.figures);
        if (const auto target = built.board().black_target_lsb()) result.figures.black_error_lsb = black - *target;
    };
    built.run();

    result.violations = built.violations();
    if (!built.failure().empty())
        result.violations.push_back({"firmware", severity::error, 1, 0, {}, {}, built.failure()});
    note_worst_margin(*setup.design->afe.description, built.device().afe().margins(), result);
    result.figures.frame_rate_hz = 1 / to_seconds(built.board().schedule().period());
    result.figures.power_mw = 1e3 * io::mean_power_w(built.device().afe().power());
    return result;
}

} // namespace afesim::sweep
