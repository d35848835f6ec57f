#pragma once

#include "tb/system/scanner/small_scanner.hpp"

namespace afesim::test {

inline const std::string mistakes_folder = SOURCE_FOLDER "/platforms/firmware/examples/mistakes/";

/// The firmware that an example's file asks for; empty if it needs none.
inline std::string firmware_of(const std::string& name) {
    const std::string text = read_file(mistakes_folder + name + ".toml");
    const std::string lead = "Run it with the firmware ";
    const std::size_t found = text.find(lead);
    if (found == std::string::npos) return {};
    return text.substr(found + lead.size(), text.find(';', found) - found - lead.size());
}

inline words mistake(const std::string& name, const std::string& scene, const words& assignments = {},
                     const std::string& kind = ".so") {
    const words command = words{"run", mistakes_folder + name + ".toml", "--scene", scene} + set(assignments);
    const std::string firmware = firmware_of(name);
    return firmware.empty() ? command : command + words{"--firmware", BUILD_FOLDER "/firmware/" + firmware + kind};
}

/// An example beside the same with its cure, which must leave nothing to report.
struct compared_runs {
    compared_runs(const std::string& name, const std::string& scene, const words& cure = {"firmware.argument=0"},
                  const words& both = {})
        : wrong(mistake(name, scene, both)), right(mistake(name, scene, both + cure)) {
        INFO(right.result.out << right.result.err);
        CHECK(right.result.status == 0);
        CHECK(right.broken_rules().empty());
    }

    const command_run wrong;
    const command_run right;
};

inline std::string message_of(const command_run& run, const std::string& rule) {
    const auto found = run.violations();
    return found.count(rule) != 0 ? found.at(rule).message : "no " + rule + " in: " + run.result.out;
}

inline double mean_code(const command_run& run) { return run.number("/mean_code_lsb"); }
inline double black_code(const command_run& run) { return run.number("/black_level_lsb"); }
inline double signal_lsb(const command_run& run) { return mean_code(run) - black_code(run); }

/// The mean of a rectangle of a mosaic, of every `step`th pixel each way.
inline double patch_mean(const code_image& codes, std::size_t left, std::size_t top, std::size_t width,
                         std::size_t height, std::size_t step = 1) {
    std::vector<double> values;
    for (std::size_t y = top; y < top + height; y += step)
        for (std::size_t x = left; x < left + width; x += step) values.push_back(codes.at(x, y, 0));
    return mean_of(values);
}

/// A scene of 256 x 160 in a file. `is_lit` is given x, y and the channel.
class drawn_scene {
public:
    template <class Test>
    explicit drawn_scene(const Test& is_lit) {
        std::string bytes = "P6 256 160 255\n";
        for (int i = 0; i < 256 * 160 * 3; ++i) bytes += is_lit(i / 3 % 256, i / 3 / 256, i % 3) ? '\xc0' : '\0';
        path_ = folder_.write("scene.ppm", bytes);
    }
    std::string path() const { return path_; }

private:
    scratch_folder folder_;
    std::filesystem::path path_;
};

} // namespace afesim::test
