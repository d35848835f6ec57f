#include "tb/support/command/command.hpp"

#include <nlohmann/json.hpp>
#include <tiffio.h>

#include <memory>

namespace afesim::test {
namespace {

nlohmann::json report_of(const command_run& run) {
    if (!std::filesystem::exists(run.folder / "report.json")) throw std::runtime_error("no report: " + run.result.err);
    return nlohmann::json::parse(read_file(run.folder / "report.json"));
}

template <class Value>
moments moments_over(std::size_t count, const Value& value) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < count; ++i) {
        sum += value(i);
        squares += value(i) * value(i);
    }
    const double mean = sum / static_cast<double>(count);
    return {mean, squares / static_cast<double>(count) - mean * mean};
}

} // namespace

words operator+(words first, const words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

words set(const words& assignments) {
    words options;
    for (const std::string& each : assignments) options.insert(options.end(), {"--set", each});
    return options;
}

std::string afesim_path() { return AFESIM_COMMAND; }

process_result run_afesim(const words& arguments) { return run_process(words{afesim_path()} + arguments); }

command_run::command_run(const words& arguments) : result(run_afesim(arguments + words{"--out", folder.path()})) {}

code_image command_run::raw(std::size_t frame) const {
    const std::string name = "raw-" + std::to_string(10000 + frame).substr(1) + ".tif";
    const std::unique_ptr<TIFF, decltype(&TIFFClose)> file(TIFFOpen((folder / name).c_str(), "r"), TIFFClose);
    if (!file) throw std::runtime_error("no " + name + ": " + result.out + result.err);
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint16_t channels = 1;
    TIFFGetField(file.get(), TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(file.get(), TIFFTAG_IMAGELENGTH, &height);
    TIFFGetField(file.get(), TIFFTAG_SAMPLESPERPIXEL, &channels);
    code_image codes(width, height, channels);
    for (std::uint32_t y = 0; y < height; ++y) TIFFReadScanline(file.get(), codes.row(y), y);
    return codes;
}

double command_run::number(const std::string& pointer) const {
    return report_of(*this).at(nlohmann::json::json_pointer(pointer));
}

std::map<std::string, reported_violation> command_run::violations() const {
    std::map<std::string, reported_violation> found;
    const nlohmann::json report = report_of(*this);
    for (const auto& each : report.at("violations")) {
        const bool timed = each.contains("measured_ns") && each["measured_ns"].is_number();
        found[each.at("rule")] = {each.at("severity"), each.at("count"),
                                  timed ? each["measured_ns"].get<double>() : 0.0, each.at("message"),
                                  each.at("first_time_ns")};
    }
    return found;
}

std::string command_run::broken_rules() const {
    std::string text;
    for (const auto& [rule, broken] : violations())
        text.append(text.empty() ? "" : " ").append(rule).append("=").append(std::to_string(broken.count));
    return text;
}

std::string command_run::writes() const {
    std::string text;
    const nlohmann::json report = report_of(*this);
    for (const auto& each : report.at("writes"))
        text.append(text.empty() ? "" : " ")
            .append(each.at("register").dump())
            .append("=")
            .append(each.at("value").dump());
    return text;
}

moments moments_of(const code_image& codes) {
    return moments_over(codes.samples.size(), [&](std::size_t i) { return static_cast<double>(codes.samples[i]); });
}

moments temporal_moments(const code_image& first, const code_image& second) {
    const auto difference = [&](std::size_t i) { return static_cast<double>(first.samples[i]) - second.samples.at(i); };
    return {(moments_of(first).mean + moments_of(second).mean) / 2,
            moments_over(first.samples.size(), difference).variance / 2};
}

int largest_difference(const code_image& first, const code_image& second) {
    int largest = 0;
    for (std::size_t i = 0; i < first.samples.size(); ++i)
        largest = std::max(largest, std::abs(first.samples[i] - second.samples.at(i)));
    return largest;
}

} // namespace afesim::test
