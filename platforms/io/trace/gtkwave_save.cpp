#include "platforms/io/trace/gtkwave_save.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace afesim::io {
namespace {

// GTKWave's flags for a row.
constexpr unsigned row_hex = 0x2;
constexpr unsigned row_decimal = 0x4;
constexpr unsigned row_binary = 0x8;
constexpr unsigned row_right_justified = 0x20;
constexpr unsigned row_blank = 0x200;
constexpr unsigned row_analog_step = 0x8000;
constexpr unsigned row_analog_extension = 0x20000;

std::string save_rows(const trace_signal& signal, bool has_vectors) {
    const std::string path = signal.scope + "." + signal.name;
    if (signal.is_real())
        return fmt::format("@{:x}\n{}\n@{:x}\n-\n-\n-\n", row_analog_step | row_right_justified | row_decimal, path,
                           row_analog_extension);
    if (signal.width == 1) return fmt::format("@{:x}\n{}\n", row_right_justified | row_binary, path);
    if (has_vectors) return fmt::format("@{:x}\n{}[{}:0]\n", row_right_justified | row_hex, path, signal.width - 1);

    std::string rows = fmt::format("@{:x}\n#{{{}[{}:0]}}", row_right_justified | row_hex, path, signal.width - 1);
    for (unsigned line = signal.width; line-- > 0;) rows += fmt::format(" {}[{}]", path, line);
    return rows + "\n";
}

/// The times end the line of the zoom, and the names follow it.
std::string marker_text(const std::vector<trace_marker>& markers) {
    std::string times;
    std::string names;
    for (char letter = 'A'; letter <= 'Z'; ++letter) {
        const auto index = static_cast<std::size_t>(letter - 'A');
        times += fmt::format(" {}", index < markers.size() ? markers[index].time : -1);
        if (index < markers.size()) names += fmt::format("[markername] {}{}\n", letter, markers[index].name);
    }
    return times + "\n" + names;
}

} // namespace

std::string gtkwave_save_text(const std::filesystem::path& trace, const std::vector<trace_signal>& signals,
                              bool has_vectors, const trace_view& view) {
    // At a zoom of -z, 200 pixels show 2^z time units. The waves get about 1000 pixels.
    const double zoom = -std::log2(std::max(static_cast<double>(view.span) / 5, 1.0));
    // Given both paths, GTKWave finds the trace from any folder, also after the two files have moved together.
    std::filesystem::path file = std::filesystem::absolute(trace).lexically_normal();
    std::string text = fmt::format("[dumpfile] \"{}\"\n", file.string());
    text += fmt::format("[savefile] \"{}\"\n[timestart] {}\n[size] 1400 800\n*{:.6f} {}",
                        file.replace_extension(".gtkw").string(), view.from, zoom, view.cursor.value_or(view.from));
    text += marker_text(view.markers) + "[signals_width] 260\n[sst_expanded] 0\n";

    std::vector<trace_signal> ordered;
    std::copy_if(signals.begin(), signals.end(), std::back_inserter(ordered),
                 [](const auto& each) { return each.shown; });
    // Violations come first, as the rows do not fit on one screen.
    const auto rank = [](const trace_signal& each) { return std::pair{each.scope != violations_scope, each.scope}; };
    std::stable_sort(ordered.begin(), ordered.end(), [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    for (std::size_t i = 0; i < ordered.size(); ++i) {
        if (i == 0 || ordered[i].scope != ordered[i - 1].scope)
            text += fmt::format("@{:x}\n-{}\n", row_blank, ordered[i].scope);
        text += save_rows(ordered[i], has_vectors);
    }
    return text;
}

} // namespace afesim::io
