#include "platforms/io/capture/binary/spice_plot.hpp"

#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <sstream>

namespace afesim::io::detail {

spice_file::spice_file(const std::string& name) : name_(name) {
    if (!bytes_.open(name, std::ios::in | std::ios::binary)) fail("cannot open the file");
    size_ = static_cast<std::uint64_t>(bytes_.pubseekoff(0, std::ios::end));
    seek(3);
    is_wide_ = bytes_.sgetc() == 0;
    seek(0);
}

void spice_file::fail(std::string_view cause) const { throw input_error(fmt::format("{}: {}", name_, cause)); }

void spice_file::seek(std::uint64_t offset) { bytes_.pubseekpos(static_cast<std::streamoff>(std::min(offset, size_))); }

bool spice_file::read(char* bytes, std::size_t size) {
    return bytes_.sgetn(bytes, static_cast<std::streamsize>(size)) == static_cast<std::streamsize>(size);
}

int spice_file::next_character() {
    const int low = bytes_.sbumpc();
    if (!is_wide_ || low == EOF) return low;
    return bytes_.sbumpc() == 0 && low < 0x80 ? low : '?';
}

std::optional<std::string> spice_file::next_line() {
    constexpr std::size_t longest = 4096;
    std::string line;
    for (int c = next_character(); c != '\n'; c = next_character()) {
        if (c == EOF) return {};
        if (c != '\r' && line.size() < longest) line += static_cast<char>(c);
    }
    return line;
}

std::string spice_file::next_word() {
    constexpr std::size_t longest = 100;
    std::string word;
    for (int c = next_character(); c > ' ' || word.empty() || c == EOF; c = next_character()) {
        if (c == EOF) return {};
        if (c > ' ' && word.size() < longest) word += static_cast<char>(c);
    }
    return word;
}

void spice_file::read_variables(spice_plot& plot, std::size_t count) {
    if (count == 0 || count > max_capture_signals)
        fail(fmt::format("the number of variables must lie between 1 and the limit of {}", max_capture_signals));
    for (plot.variables.clear(); plot.variables.size() < count;) {
        std::istringstream words(next_line().value_or(""));
        std::size_t number = 0;
        spice_plot::variable variable;
        if (!(words >> number >> variable.name >> variable.type))
            fail(fmt::format("the heading lists {} of its {} variables", plot.variables.size(), count));
        plot.variables.push_back(std::move(variable));
    }
}

void spice_file::read_flags(spice_plot& plot, const std::string& flags) {
    const auto has = [&](const char* flag) { return flags.find(flag) != std::string::npos; };
    plot.data_offset = static_cast<std::uint64_t>(bytes_.pubseekoff(0, std::ios::cur));
    plot.is_complex = has("complex");
    plot.by_variable = has("fastaccess");
    plot.from_ltspice |= is_wide_;
    plot.value_bytes = plot.is_complex ? 16 : 8;
    // LTspice writes floats, unless it was asked for more digits.
    const bool doubles_fit = plot.points > 0 && (size_ - plot.data_offset) / plot.point_bytes() == plot.points;
    if (plot.from_ltspice && !plot.is_complex && !has("double") && !doubles_fit) plot.value_bytes = 4;
}

std::optional<spice_plot> spice_file::next_plot() {
    spice_plot plot;
    std::string flags;
    std::size_t variables = 0;
    while (const auto line = next_line()) {
        const std::size_t colon = line->find(':');
        if (colon == std::string::npos) continue;
        const std::string key = squeezed(line->substr(0, colon));
        const std::string_view value = trimmed(std::string_view(*line).substr(colon + 1));
        if (key == "plotname") plot.name = value;
        if (key == "flags") flags = lower_case(value);
        if (key == "command") plot.from_ltspice |= value.find("LTspice") != value.npos;
        if (key == "offset") plot.time_offset_s = whole_text_as<double>(value).value_or(0);
        if (key == "nopoints") plot.points = whole_text_as<std::uint32_t>(value).value_or(0);
        if (key == "novariables") variables = whole_text_as<std::size_t>(value).value_or(0);
        if (key == "variables") read_variables(plot, variables);
        if (key != "binary" && key != "values") continue;
        if (plot.variables.empty()) fail("values begin before any variable is declared");
        plot.is_binary = key == "binary";
        read_flags(plot, flags);
        return plot;
    }
    return {};
}

void spice_file::skip_values(const spice_plot& plot) {
    // Values in text have no colon, so the search for the next heading passes over them.
    if (plot.is_binary) seek(plot.points == 0 ? size_ : plot.data_offset + plot.points * plot.point_bytes());
}

} // namespace afesim::io::detail
