#include "platforms/io/capture/stated_settings.hpp"

#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/predicate.hpp>

namespace afesim::io::detail {
namespace {

enum class value_form { figure, figure_with_unit, unit, word };

struct setting_spelling {
    setting means;
    value_form form;
    dimension measures;
    /// Squeezed, each between spaces. One that begins with * may end a longer label.
    std::string_view labels;
};

/// To teach the reader another instrument's word, add it here. The first row that fits label and value counts.
constexpr setting_spelling setting_spellings[] = {
    {setting::interval, value_form::figure, dimension::rate,
     " *samplerate *samplingrate *samplingfrequency *samplefrequency rate fs "},
    {setting::interval, value_form::figure, dimension::time,
     " *sampleinterval *samplinginterval *sampleperiod *samplingperiod timeinterval interval horizinterval increment"
     " xincrement xincr xinc tinc dt deltat deltax timestep hresolution "},
    {setting::interval, value_form::figure_with_unit, dimension::rate, " sampleclock sampling "},
    {setting::interval, value_form::figure_with_unit, dimension::time, " clock sampleclock sampling resolution sp "},
    {setting::start, value_form::figure, dimension::time,
     " start t0 x0 xzero xorigin xorg xstart hoffset horizoffset "},
    {setting::time_unit, value_form::unit, dimension::time,
     " unit units hunit xunit xunits horizontalunit horizontalunits timeunit timeunits "},
    {setting::value_unit, value_form::unit, dimension::voltage,
     " unit units vunit yunit yunits yunitlabel verticalunit verticalunits "},
    {setting::value_unit, value_form::word, dimension::none, " vunit yunit yunits verticalunit verticalunits "},
    {setting::name, value_form::word, dimension::none, " source channel channelname tracename "},
    {setting::per_division, value_form::figure, dimension::voltage,
     " verticalscale vscale voltbase vdiv voltdiv voltsdiv "},
    {setting::per_count, value_form::figure, dimension::voltage,
     " ymult ymultiplier yincrement yinc vresolution voltageperadcvalue voltspercount "},
    {setting::zero_count, value_form::figure, dimension::none, " yoff yreference yref "},
    {setting::zero_volts, value_form::figure, dimension::voltage, " yzero yorigin yorg voffset "},
};

bool is_spelled(const std::string& key, const setting_spelling& spelling) {
    if (key.empty() || key.size() > 60) return false;
    if (spelling.labels.find(" " + key + " ") != std::string_view::npos) return true;
    for (std::size_t from = 0; from < key.size(); ++from)
        if (spelling.labels.find("*" + key.substr(from) + " ") != std::string_view::npos) return true;
    return false;
}

/// In base units. `scale` is that of a unit in the label.
std::optional<double> figure_of(const setting_spelling& spelling, std::string_view value, double scale) {
    const bool is_number = spelling.means != setting::name && parse_cell(value, {}).is_value();
    if (spelling.form == value_form::word) return value.empty() || is_number ? std::nullopt : std::optional(0.0);
    // Some instruments put the channel first, and the next channels after it: "CH1:2e-9 CH2:2e-9".
    if (const std::size_t colon = value.find(':'); colon != value.npos && is_letter(value.front())) {
        value = trimmed(value.substr(colon + 1));
        if (const std::size_t next = value.find(':'); next != value.npos) value = value.substr(0, value.find(' '));
    }
    if (spelling.form == value_form::unit) {
        const auto unit = parse_cell_unit(value);
        return unit && unit->measures == spelling.measures ? std::optional(unit->scale) : std::nullopt;
    }
    if (take_prefix(value, "(")) take_suffix(value, ")");
    take_suffix(value, "/div");
    const auto figure = parse_stated_figure(value, spelling.measures, spelling.form == value_form::figure ? scale : 0);
    if (!figure || spelling.means != setting::interval) return figure;
    const double interval_s = spelling.measures == dimension::rate && *figure > 0 ? 1 / *figure : *figure;
    return interval_s >= 1e-15 && interval_s <= 1e3 ? std::optional(interval_s) : std::nullopt;
}

} // namespace

bool stated_settings::knows(std::string_view label) {
    take_label_unit(label);
    const std::string key = squeezed(label);
    return std::any_of(std::begin(setting_spellings), std::end(setting_spellings),
                       [&](const setting_spelling& spelling) { return is_spelled(key, spelling); });
}

bool stated_settings::read_pair(std::uint64_t line, std::string_view label, std::string_view value) {
    if (take_suffix(label, ":")) label = trimmed(label);
    const double scale = take_label_unit(label).value_or(cell_unit{}).scale;
    const std::string key = squeezed(label);
    for (const setting_spelling& spelling : setting_spellings) {
        const auto figure = is_spelled(key, spelling) ? figure_of(spelling, value, scale) : std::nullopt;
        if (!figure) continue;
        std::vector<stated_value>& stated = values_[spelling.means];
        // "Start,0" may be a count of points, and yields to a time.
        if (spelling.means == setting::start && !stated.empty() && stated.front().figure == 0) stated.clear();
        if (stated.empty() || stated.front().line == line)
            stated.push_back({std::string(label), std::string(value), *figure, line});
        return true;
    }
    return false;
}

bool stated_settings::read_phrase(std::uint64_t line, std::string_view text) {
    // A VCD's comment may go on after the rate.
    if (const std::size_t hertz = text.find("Hz "); hertz != std::string_view::npos) text = text.substr(0, hertz + 2);
    constexpr std::string_view acquisition = "channels at ";
    if (const std::size_t at = text.find(acquisition); at != std::string_view::npos)
        return read_pair(line, "Acquisition sample rate", text.substr(at + acquisition.size()));
    take_prefix(text, "#");
    if (const std::size_t joint = text.find_first_of(":="); joint != std::string_view::npos)
        return read_pair(line, trimmed(text.substr(0, joint)), trimmed(text.substr(joint + 1)));
    // "Sample rate 16 MHz" is a setting, but "Channel 1" is a name.
    const std::size_t digit = text.find_first_of("0123456789");
    if (digit == std::string_view::npos || !boost::starts_with(squeezed(text), "sampl")) return false;
    return read_pair(line, trimmed(text.substr(0, digit)), text.substr(digit));
}

void stated_settings::inherit_timing(const stated_settings& earlier) {
    for (const setting which : {setting::interval, setting::start, setting::time_unit})
        if (const stated_value* value = earlier.first(which)) values_.insert({which, {*value}});
}

const stated_value* stated_settings::first(setting which) const {
    const auto found = values_.find(which);
    return found == values_.end() ? nullptr : &found->second.front();
}

const stated_value* stated_settings::of_channel(setting which, std::size_t channel, std::size_t channels) const {
    const auto found = values_.find(which);
    if (found == values_.end()) return nullptr;
    const std::vector<stated_value>& stated = found->second;
    if (stated.size() == channels) return &stated[channel];
    const auto agrees = [&](const stated_value& other) { return other.figure == stated.front().figure; };
    return which != setting::name && std::all_of(stated.begin(), stated.end(), agrees) ? &stated.front() : nullptr;
}

} // namespace afesim::io::detail
