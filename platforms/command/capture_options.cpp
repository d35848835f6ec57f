#include "platforms/command/capture_options.hpp"

#include "platforms/io/capture/cell.hpp"

#include <fmt/core.h>

namespace afesim::cli {

option sample_rate_option() {
    return value("sample-rate", "RATE", "The capture's, as in 100MHz, if it states none or a wrong one");
}

std::optional<double> sample_rate_hz(const arguments& given) {
    if (!given.has("sample-rate")) return {};
    const std::string text = given.text("sample-rate");
    const auto rate_hz = io::detail::parse_stated_figure(text, io::detail::dimension::rate);
    if (!rate_hz || text.find(',') != std::string::npos)
        throw io::input_error(fmt::format("--sample-rate {}: must be a rate, such as 100MHz or 2.5GSa/s", text));
    return rate_hz;
}

void print_warnings(const std::vector<std::string>& warnings) {
    std::fflush(stdout);
    for (const std::string& warning : warnings) fmt::print(stderr, "afesim: warning: {}\n", warning);
}

} // namespace afesim::cli
