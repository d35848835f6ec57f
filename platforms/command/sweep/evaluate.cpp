#include "platforms/command/sweep/evaluate.hpp"

#include "platforms/camera/detail/frame_results.hpp"
#include "platforms/command/run/platform.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/command/sweep/frame_figures.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/report/margins.hpp"

#include <afesim/core/detail/timing_checker.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

namespace afesim::sweep {
namespace {

struct point_setup {
    std::shared_ptr<const board::plan> plan;
    run::options options;
};

const std::string& platform_name(const study& sweep, std::size_t point) {
    const auto along = sweep.points.find(preset_key);
    return along ? sweep.points.value(point, *along) : sweep.platforms.begin()->first;
}

accuracy parse_mode(const std::string& text) {
    if (text != "line" && text != "pin") throw io::setting_error("--vary mode=" + text + ": must be line or pin");
    return text == "line" ? accuracy::line : accuracy::pin;
}

point_setup set_up(const study& sweep, const io::settings& platform, std::size_t point) {
    board::design_data source{platform_name(sweep, point), platform};
    point_setup setup;
    setup.options.frames = sweep.frames;
    setup.options.firmware = sweep.firmware;
    setup.options.mode = parse_mode(sweep.mode);
    std::vector<std::string> writes = sweep.writes;
    for (std::size_t along = 0; along < sweep.points.axes().size(); ++along) {
        const std::string& key = sweep.points.axes()[along].key;
        const std::string assignment = key + "=" + sweep.points.value(point, along);
        if (key == mode_key)
            setup.options.mode = parse_mode(sweep.points.value(point, along));
        else if (boost::starts_with(key, write_key_prefix))
            writes.push_back(assignment.substr(write_key_prefix.size()));
        else if (key != preset_key)
            source.config.set(assignment, "--vary");
    }
    for (const std::string& text : writes)
        source.writes.push_back(board::parse_write(text).value_or(board::raw_write{}));
    setup.plan = run::read_plan(std::move(source));

    const detail::chip_description& chip = *setup.plan->afe.description;
    for (const std::string& text : writes)
        if (!board::parse_write(text, chip.registers))
            throw io::setting_error(fmt::format("the write {} must be N=VALUE, with a register of the {} and a value "
                                                "of up to {} bits",
                                                text, chip.name, chip.registers.data_bits));
    return setup;
}

point_setup set_up(const study& sweep, std::size_t point) {
    const std::string& name = platform_name(sweep, point);
    return set_up(sweep, io::settings::parse(sweep.platforms.at(name), name), point);
}

/// A flat field's light is what the platform needs before any key is varied, so that the keys do not change the scene.
double unvaried_filling_light(const study& sweep, std::size_t point) {
    const std::string& name = platform_name(sweep, point);
    try {
        return run::read_plan({name, io::settings::parse(sweep.platforms.at(name), name)})->filling_light();
    } catch (const io::input_error&) {
        // The platform is whole only with the varied keys, so their first values stand in.
        const auto along = sweep.points.find(preset_key);
        return set_up(sweep, along ? sweep.points.moved(0, *along, sweep.points.position(point, *along)) : 0)
            .plan->filling_light();
    }
}

void note_margins(const board::imager_board& board, point_result& result) {
    const auto margins = io::leading_first(board.audit().margins(), board.plan().afe.description);
    if (const auto least = io::least_margin(margins)) {
        result.worst_rule = least->key;
        result.figures.worst_margin_ns = to_nanoseconds(least->margin);
    }
    if (const auto least = io::least_window_margin(margins))
        result.figures.window_margin_ns = to_nanoseconds(least->margin);
    for (const timing_margin& each : board.audit().margins())
        if (each.measured) result.margins_ns.emplace_back(each.key, to_nanoseconds(each.margin));
}

/// Keeps the last two frames of a run, and what the board said of the later.
class frame_keeper {
public:
    void take(const frame& taken, const board::imager_board& board) {
        std::swap(earlier_, later_);
        later_ = {taken.codes, board::black_level(taken)};
        black_target_lsb_ = board.black_target_lsb();
        for (std::size_t channel = 0; channel < taken.codes.channels; ++channel)
            full_shares_.at(channel) = board.saturated_share(channel);
    }

    void measure(unsigned adc_bits, point_figures& figures) const {
        if (earlier_.codes.samples.empty()) return;
        const double black = (earlier_.black_level + later_.black_level) / 2;
        measure_frames({earlier_.codes, later_.codes, black, adc_bits, full_shares_}, figures);
        if (black_target_lsb_) figures.black_error_lsb = black - *black_target_lsb_;
    }

private:
    struct kept_frame {
        code_image codes;
        double black_level = 0;
    };

    kept_frame earlier_;
    kept_frame later_;
    std::optional<double> black_target_lsb_;
    std::array<double, 3> full_shares_{};
};

} // namespace

std::vector<std::string> rule_keys() {
    std::vector<std::string> keys;
    for (const board::chip_type& chip : board::chips())
        for (const detail::timing_rule& rule : chip.description->rules) keys.push_back(detail::qualified_name(rule));
    for (const detail::check& rule : {board::rules::sample_unsettled, board::rules::sample_misplaced})
        for (const char* level : {"reference", "data"}) keys.push_back(fmt::format("{}.{}", rule.name, level));
    return keys;
}

std::shared_ptr<const board::plan> plan_of(const study& sweep, std::size_t point) { return set_up(sweep, point).plan; }

void check_values(const study& sweep, const std::map<std::string, io::settings>& platforms) {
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

void prepare_scene(const study& sweep, board::scene_source& scene) {
    try {
        set_up(sweep, 0).plan->prepare(scene);
    } catch (const io::input_error&) {
        // That point's worker will report it.
    }
}

point_result evaluate(const study& sweep, const board::scene_source& scene, std::size_t point) {
    const point_setup setup = set_up(sweep, point);
    board::scene_source flat{board::scene_source::kind::flat, 0};
    if (scene.fill != 0 && setup.plan->filling_light() != 0)
        flat.fill = scene.fill * (unvaried_filling_light(sweep, point) / setup.plan->filling_light());
    run::platform built("platform", *setup.plan, scene.type == flat.type ? flat : scene, setup.options);
    frame_keeper frames;
    built.device().on_frame = [&](const frame& taken) { frames.take(taken, built.board()); };
    built.run();

    point_result result{outcome::ok};
    frames.measure(setup.plan->afe.description->adc_bits, result.figures);
    result.violations = built.violations();
    if (!built.failure().empty())
        result.violations.push_back({"firmware", severity::error, 1, 0, {}, {}, built.failure()});
    note_margins(built.board(), result);
    result.figures.frame_rate_hz = 1 / to_seconds(built.board().schedule().period());
    result.figures.power_mw = 1e3 * io::mean_power_w(built.device().afe().power());
    return result;
}

} // namespace afesim::sweep
