#include "tb/system/truth/trial.hpp"

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <random>
#include <sstream>

namespace afesim::test {
namespace {

constexpr std::size_t tiny_width = 12;
constexpr std::size_t tiny_height = 6;

light_image texture(std::size_t width) {
    light_image scene(width, tiny_height, 3);
    std::mt19937 random(1);
    for (float& sample : scene.samples) sample = 0.1F + 0.7F * static_cast<float>(random() % 1000) / 1000;
    return scene;
}

/// Writes the picture's size and samples, then a line for each finding.
std::string simulate(const design& chosen, accuracy mode, const fitting& fit, std::size_t frames) {
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    const std::unique_ptr<imager> module = make_imager("module", chosen, mode);
    const board::imager_board& inside = board::imager_board::of(*module);
    const auto full_scale = static_cast<float>(1U << inside.plan().afe.description->adc_bits);
    std::vector<float> picture;
    std::size_t frames_taken = 0;
    module->on_row = [&](const frame_row& row) {
        if (row.number == 0) picture.clear();
        for (std::size_t i = 0; i < row.shape.width * row.shape.channels; ++i)
            picture.push_back(row.light != nullptr ? row.light[i] : static_cast<float>(row.codes[i]) / full_scale);
        if (row.number + 1 == row.shape.height && ++frames_taken == frames) sc_core::sc_pause();
    };
    const std::shared_ptr<void> parts = fit ? fit(*module) : nullptr;

    const sc_core::sc_time step(20 * to_nanoseconds(inside.line_period()), sc_core::SC_NS);
    for (int steps = 0; frames_taken < frames && inside.dead_end().empty() && steps < 500; ++steps)
        sc_core::sc_start(step);
    if (frames_taken < frames) picture.clear();

    std::string text = std::to_string(picture.size());
    for (const float sample : picture) text += fmt::format(" {}", sample);
    for (const violation& each : module->violations())
        text += fmt::format("\n{} {} {}", each.rule, each.count, each.message);
    return text;
}

outcome parse_outcome(const std::string& text) {
    std::istringstream in(text);
    outcome result;
    std::size_t samples = 0;
    in >> samples;
    result.picture.resize(samples);
    for (float& sample : result.picture) in >> sample;
    std::string rule;
    outcome::finding found;
    while (in >> rule >> found.count >> std::ws && std::getline(in, found.message)) result.findings[rule] = found;
    return result;
}

} // namespace

std::string text_of(const assignments& settings) {
    std::string text;
    for (const auto& [key, value] : settings) text += fmt::format(" --set {}={}", key, value);
    return text;
}

bool is_camera(const std::string& preset) { return plan_of(design(preset))->kind == board::imager_kind::camera; }

design tiny(const std::string& preset, const assignments& changes) {
    static std::map<std::string, design> made;
    if (made.count(preset) == 0) {
        design small(preset);
        small.set("ideal", "true").set("sensor.width", std::to_string(tiny_width));
        const auto whole = plan_of(design(preset));
        if (const auto* camera = dynamic_cast<const board::camera_plan*>(whole.get())) {
            // As much light as in the preset, in an exposure of a few short lines.
            const double exposure_s = 4000 / camera->timing.pixel_clock_hz;
            const double photons = camera->sensor.pixel.white_photons_per_s * to_seconds(camera->timing.exposure);
            small.set("sensor.height", std::to_string(tiny_height)).set("timing.warm_up_frames", "2");
            small.set("timing.exposure", fmt::format("{:.3f}us", exposure_s * 1e6));
            small.set("sensor.white_photons", fmt::format("{:.0f}", photons / exposure_s));
            small.set("sensor.dark_current", "0");
            // Black must settle in a thirtieth of the preset's lines.
            if (preset == "camera-hd49343") small.set("afe.c3", "5.6nF").set("timing.warm_up_frames", "3");
        } else {
            small.set("calibration.reference_rows", "2");
        }
        made.emplace(preset, small);
    }
    design changed = made.at(preset);
    for (const auto& [key, value] : changes) changed.set(key, value);
    return changed;
}

design with_long_lines(const std::string& preset, const assignments& changes) {
    const window active = plan_of(design(preset))->layout().active;
    return tiny(preset, assignments{{"sensor.width", std::to_string(active.to - active.from)}} + changes);
}

std::shared_ptr<const board::plan> plan_of(const design& chosen) {
    board::design_data data = board::design_data::of(chosen);
    try {
        if (board::read_kind(data.config) == board::imager_kind::camera)
            return board::read_plan<board::camera_plan>(std::move(data));
        return board::read_plan<board::scanner_plan>(std::move(data));
    } catch (const io::input_error&) {
        return nullptr;
    }
}

std::unique_ptr<imager> make_imager(const char* name, const design& chosen, accuracy mode) {
    io::settings config = board::design_data::of(chosen).config;
    std::unique_ptr<imager> module;
    if (board::read_kind(config) == board::imager_kind::camera)
        module = std::make_unique<camera>(name, chosen, mode);
    else
        module = std::make_unique<scanner>(name, chosen, mode);
    module->set_scene(texture(board::imager_board::of(*module).shape().width));
    return module;
}

std::string outcome::rules() const {
    std::string text;
    for (const auto& [rule, found] : findings)
        text += fmt::format("{}{}={}", text.empty() ? "" : " ", rule, found.count);
    return text;
}

std::string outcome::messages() const {
    std::string text;
    for (const auto& [rule, found] : findings) text += fmt::format("{}: {}\n", rule, found.message);
    return text;
}

outcome run_trial(const design& chosen, accuracy mode, const fitting& fit, std::size_t frames) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) FAIL("no pipe");
    const pid_t child = fork();
    if (child == 0) {
        std::string text;
        int status = 0;
        try {
            text = simulate(chosen, mode, fit, frames);
        } catch (const std::exception& wrong) {
            text = wrong.what();
            status = 1;
        }
        _exit(write(ends[1], text.data(), text.size()) == static_cast<ssize_t>(text.size()) ? status : 1);
    }
    close(ends[1]);
    std::string text;
    std::array<char, 4096> block{};
    for (ssize_t size = 0; (size = read(ends[0], block.data(), block.size())) > 0;)
        text.append(block.data(), static_cast<std::size_t>(size));
    close(ends[0]);
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0)
        FAIL("the run failed with status " << status << ": " << text);
    return parse_outcome(text);
}

double difference(const outcome& first, const outcome& second) {
    if (first.picture.size() != second.picture.size()) return 1;
    double most = 0;
    for (std::size_t i = 0; i < first.picture.size(); ++i)
        most = std::max<double>(most, std::abs(first.picture[i] - second.picture[i]));
    return most;
}

} // namespace afesim::test
