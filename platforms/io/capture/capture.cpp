#include "platforms/io/capture/capture.hpp"

#include "platforms/io/capture/table/table_capture.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/text/text_source.hpp"

namespace afesim::io {
namespace {

bool starts_like_vcd(std::string_view start) {
    for (const std::string_view keyword : {"$date", "$version", "$timescale", "$scope", "$var", "$comment"}) {
        const std::size_t at = start.find(keyword);
        if (at == std::string_view::npos) continue;
        const std::size_t before = start.substr(0, at).find_last_not_of(" \t");
        if (before == std::string_view::npos || start[before] == '\n') return true;
    }
    return false;
}

} // namespace

std::unique_ptr<capture> open_capture(const std::filesystem::path& file, std::optional<double> sample_rate_hz) {
    std::error_code ignored;
    if (std::filesystem::is_other(file, ignored))
        throw input_error(file.string() + ": a capture is read more than once, so it must be a file, not a pipe");
    if (sample_rate_hz && !(*sample_rate_hz >= 1e-3 && *sample_rate_hz <= 1e12))
        throw input_error("--sample-rate must lie between 1 mHz and 1000 GHz");

    text_source source(file);
    const std::string_view start = source.next_block();
    if (start.empty()) throw input_error(source.name() + ": the file is empty");
    return starts_like_vcd(start) ? detail::open_vcd(file, sample_rate_hz) : detail::open_table(file, sample_rate_hz);
}

} // namespace afesim::io
