#include "platforms/command/replay/capture_files.hpp"

#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace afesim::replay {
namespace {

bool lacks_times(const std::string& file, const io::reading_options& options) {
    try {
        io::open_capture(file, options);
        return false;
    } catch (const io::missing_time_axis&) {
        return true;
    }
}

} // namespace

std::string analog_file_of(const std::string& assignment) {
    const std::string_view path = io::detail::trimmed(std::string_view(assignment).substr(assignment.find('=') + 1));
    std::error_code ignored;
    return std::string(std::filesystem::exists(path, ignored) ? path : path.substr(0, path.rfind(':')));
}

surveyed_capture open_main_capture(const match_options& options) {
    const io::reading_options& reading = options.readings.at(options.main_file);
    if (!reading.sample_rate_hz || options.rate_names_main_file) return {options.main_file, reading};
    // A rate that is there for an analog file must not rescale the main capture's own times.
    io::reading_options without_rate = reading;
    without_rate.sample_rate_hz.reset();
    for (const auto& [file, other] : options.readings) {
        if (file == options.main_file || !lacks_times(file, other) || lacks_times(options.main_file, without_rate))
            continue;
        surveyed_capture capture(options.main_file, without_rate);
        capture.survey.warnings.push_back(
            fmt::format("--sample-rate is taken for {0}, which has no times, and not for {1}; --sample-rate {0}:RATE "
                        "confirms that, and --sample-rate {1}:RATE is for both",
                        file, options.main_file));
        return capture;
    }
    return {options.main_file, reading};
}

io::reading_options reading_of_analog_file(const std::string& file, const match_options& options) {
    io::reading_options reading = options.readings.at(file);
    if (lacks_times(file, reading)) reading.sample_rate_hz = options.readings.at(options.main_file).sample_rate_hz;
    return reading;
}

} // namespace afesim::replay
