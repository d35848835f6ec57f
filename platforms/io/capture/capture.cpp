#include "platforms/io/capture/capture.hpp"

#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/scaled_capture.hpp"
#include "platforms/io/capture/table/table_capture.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/text/text_source.hpp"

#include <boost/algorithm/string/predicate.hpp>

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

std::unique_ptr<capture> open_by_content(const std::filesystem::path& file, const reading_options& options) {
    if (auto binary = detail::open_binary(file, options)) return binary;
    text_source source(file);
    const std::string_view start = source.next_block();
    if (start.empty())
        throw input_error(source.name() + ": " +
                          std::string(source.early_end().empty() ? "the file is empty" : source.early_end()));
    return starts_like_vcd(start) ? detail::open_vcd(file, options) : detail::open_table(file, options);
}

} // namespace

void capture_header::declare(const std::string& label, signal_kind kind, value_reading reading) {
    const auto channel = static_cast<std::uint32_t>(channels.size());
    signals.push_back(detail::signal_labelled(label));
    signals.back().channel = channel;
    const unsigned width = signals.back().range.value_or(bit_range{}).width();
    channels.push_back({kind, kind == signal_kind::logic ? width : 1});
    if (!reading.source.empty()) readings[channel] = std::move(reading);
}

bool is_called(const capture_signal& signal, std::string_view name) {
    std::string_view path = signal.name;
    detail::take_bit_range(path);
    std::string_view tail = signal.name;
    tail.remove_prefix(path.find_last_of("./|") + 1);
    for (const std::string_view known : {std::string_view(signal.name), path, tail, std::string_view(signal.leaf)})
        if (known.size() == name.size() && boost::iequals(known, name)) return true;
    return false;
}

std::unique_ptr<capture> open_capture(const std::filesystem::path& file, const reading_options& options) {
    std::error_code ignored;
    if (std::filesystem::is_other(file, ignored))
        throw input_error(file.string() + ": a capture is read more than once, so it must be a file, not a pipe");
    if (options.sample_rate_hz && !(*options.sample_rate_hz >= 1e-3 && *options.sample_rate_hz <= 1e12))
        throw input_error("--sample-rate must lie between 1 mHz and 1000 GHz");
    if (options.time_unit_s && !(*options.time_unit_s >= 0.9e-15 && *options.time_unit_s <= 1e3))
        throw input_error("--time-unit must lie between 1 fs and 1000 s");

    std::unique_ptr<capture> source = open_by_content(file, options);
    if (!options.time_column.empty() && source->header().format != "table")
        throw input_error(file.string() + ": --time-column is for tables, and this file's format is " +
                          source->header().format);
    return options.scales.empty() ? std::move(source) : detail::with_scales(std::move(source), options.scales);
}

} // namespace afesim::io
