#include "platforms/command/capture_options.hpp"

#include "platforms/command/replay/signal_search.hpp"
#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

namespace afesim::cli {
namespace {

using io::detail::dimension;

/// One value of a reading option: [FILE:][SIGNAL=]VALUE.
struct reading_value {
    std::string typed;
    std::string file;
    std::string signal;
    std::string value;

    reading_value(const std::string& option, const std::string& text, const std::vector<std::string>& files)
        : typed(fmt::format("--{} {}", option, text)), value(text) {
        for (const std::string& each : files)
            if (boost::starts_with(text, each + ":")) file = each;
        if (!file.empty()) value.erase(0, file.size() + 1);
        const std::size_t equals = value.rfind('=');
        if (equals == std::string::npos || (option != "scale" && option != "radix")) return;
        signal = io::detail::trimmed(std::string_view(value).substr(0, equals));
        value.erase(0, equals + 1);
    }

    [[noreturn]] void refuse(std::string_view form) const {
        throw io::input_error(fmt::format("{}: must be {}", typed, form));
    }

    double figure(const std::string& text, dimension measures, std::string_view form) const {
        const auto figure = io::detail::parse_stated_figure(text, measures);
        if (!figure || *figure == 0 || text.find(',') != std::string::npos) refuse(form);
        return *figure;
    }
};

} // namespace

std::vector<option> with_reading_options(std::vector<option> options) {
    options.insert(options.end(),
                   {values("sample-rate", "RATE", "The capture's, as in 100MHz, whatever it states"),
                    values("time-column", "COLUMN", "The table's column of times: a name, a number from 1, or none"),
                    values("time-unit", "TIME", "What 1 means in that column or in a dump's stamps, as in us or 10ns"),
                    values("scale", "SIGNAL=FACTOR", "What a signal's numbers mean in volts, as in CH1=0.001"),
                    values("radix", "[SIGNAL=]RADIX", "Of a table's buses: bin, oct, dec, signed or hex")});
    return options;
}

io::reading_options reading_options_for(const arguments& given, const std::vector<std::string>& files,
                                        const std::string& file) {
    const auto values_of = [&](const std::string& option, bool for_all_files) {
        std::vector<reading_value> found;
        for (const std::string& text : given.texts(option)) {
            reading_value each(option, text, files);
            if (each.file.empty() ? for_all_files || file == files.front() : each.file == file)
                found.push_back(std::move(each));
        }
        if (found.size() > 1 && !for_all_files)
            throw io::input_error(fmt::format("--{} is given twice for {}", option, file));
        return found;
    };
    io::reading_options options;
    for (const reading_value& rate : values_of("sample-rate", false))
        options.sample_rate_hz = rate.figure(rate.value, dimension::rate, "a rate, such as 100MHz or 2.5GSa/s");
    for (const reading_value& column : values_of("time-column", false)) options.time_column = column.value;
    for (const reading_value& unit : values_of("time-unit", false))
        options.time_unit_s = unit.figure(io::detail::parse_cell_unit(unit.value) ? "1" + unit.value : unit.value,
                                          dimension::time, "a time or its unit, such as 10ns or us");
    for (const reading_value& scale : values_of("scale", true)) {
        constexpr std::string_view form = "SIGNAL=FACTOR, such as CH1=0.001 or CH1=8mV";
        if (scale.signal.empty()) scale.refuse(form);
        options.scales.push_back({scale.signal, scale.figure(scale.value, dimension::voltage, form)});
    }
    for (const reading_value& radix : values_of("radix", true)) {
        const auto base = io::parse_radix(io::lower_case(radix.value));
        if (!base) radix.refuse("bin, oct, dec, signed or hex, with or without SIGNAL= before it");
        if (radix.signal.empty())
            options.bus_radix = *base;
        else
            options.radixes.push_back({radix.signal, *base});
    }
    return options;
}

void reject_unknown_signals(const arguments& given, const std::vector<const io::capture_header*>& captures) {
    std::vector<std::string> files;
    files.reserve(captures.size());
    for (const io::capture_header* capture : captures) files.push_back(capture->file);
    for (const std::string option : {"scale", "radix"})
        for (const std::string& text : given.texts(option)) {
            const reading_value each(option, text, files);
            std::vector<std::string> names;
            bool is_known = each.signal.empty();
            for (const io::capture_header* capture : captures) {
                if (!each.file.empty() && capture->file != each.file) continue;
                if (option == "radix" && capture->format != "table") continue;
                for (const io::capture_signal& signal : capture->signals) {
                    is_known |= io::is_called(signal, each.signal);
                    names.push_back(signal.name);
                }
            }
            if (is_known) continue;
            throw io::input_error(each.typed + (names.empty()
                                                    ? ": only a table's columns have a radix"
                                                    : ": there is no such signal among " + replay::short_list(names)));
        }
}

void print_warnings(const std::vector<std::string>& warnings) {
    std::fflush(stdout);
    for (const std::string& warning : warnings) fmt::print(stderr, "afesim: warning: {}\n", warning);
}

} // namespace afesim::cli
