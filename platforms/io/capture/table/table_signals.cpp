#include "platforms/io/capture/table/table_signals.hpp"

#include "platforms/io/capture/words.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

template <class Test>
std::size_t count_cells(const probed_column& column, Test test) {
    return static_cast<std::size_t>(std::count_if(column.cells.begin(), column.cells.end(), test));
}

bool is_bare_integer(std::string_view text) {
    take_prefix(text, "+");
    return whole_text_as<std::int64_t>(text).has_value();
}

/// Such as a state's name in a column of an enumeration.
bool is_name_of_value(std::string_view text) {
    return is_letter(text.front()) && !is_bus_digits(text) && !parse_cell(text, {}).is_value();
}

bool has_hex_letter(std::string_view text) {
    return is_bus_digits(text) && text.find_first_of("abcdefABCDEFhH") != text.npos && text.substr(0, 2) != "0b";
}

value_reading in_radix(radix base, std::string source, std::string doubt = {}) {
    return {"", 1, 0, base, std::move(source), std::move(doubt)};
}

value_reading in_volts(double scale, std::string source, std::string doubt = {}) {
    return {"V", scale, 0, radix::unstated, std::move(source), std::move(doubt)};
}

/// For a bus whose file does not say. `unstated` leaves it to each cell.
value_reading radix_from_digits(const probed_column& column, unsigned width, bool hex_is_usual) {
    const auto all = [&](auto test) { return count_cells(column, test) == column.cells.size(); };
    const auto all_fit = [&](radix base) {
        return all([&](std::string_view text) { return parse_bus_cell(text, base, width).has_value(); });
    };
    const auto is_undefined = [](std::string_view text) { return text.find_first_not_of("xXzZuU") == text.npos; };
    const auto has_digits = [&](std::size_t count) {
        return all([&](std::string_view text) { return text.size() == count || is_undefined(text); });
    };
    const std::string source = "from its digits";
    if (count_cells(column, [](auto text) { return text.substr(0, 2) == "0x"; }) > 0 && !has_digits(width))
        return in_radix(radix::unstated, "as each cell's prefix says");
    if (!column.cells.empty() && width > 1 && has_digits(width) && all_fit(radix::binary))
        return in_radix(radix::binary, source);
    if (count_cells(column, has_hex_letter) > 0) return in_radix(radix::hexadecimal, source);
    if (count_cells(column, [](auto text) { return text.front() == '-'; }) > 0)
        return in_radix(radix::signed_decimal, source);
    if (!all_fit(radix::hexadecimal)) return in_radix(radix::unstated, "decimal, " + source);

    const bool is_padded = count_cells(column, [](auto text) { return text.size() > 1 && text.front() == '0'; }) > 0;
    if (has_digits((width + 3) / 4) && (is_padded || hex_is_usual || width <= 4))
        return in_radix(radix::hexadecimal, "guessed",
                        "the file states no radix, and each value has a digit for four lines");
    return in_radix(radix::unstated, "decimal, guessed", "the file states no radix");
}

/// The settings of one channel.
struct channel_settings {
    const stated_settings& settings;
    std::size_t channel;
    std::size_t channels;

    const stated_value* operator[](setting which) const { return settings.of_channel(which, channel, channels); }
    double figure(setting which) const { return (*this)[which] ? (*this)[which]->figure : 0; }
};

/// A scope that states its scale may write volts, millivolts or its converter's counts.
value_reading volts_from_settings(const probed_column& column, const channel_settings& stated) {
    const stated_value *unit = stated[setting::value_unit], *per_count = stated[setting::per_count],
                       *per_division = stated[setting::per_division];
    const bool holds_counts = !column.cells.empty() && count_cells(column, is_bare_integer) == column.cells.size();
    if (unit && unit->figure == 0) return {unit->text, 1, 0, radix::unstated, unit->source(), {}};
    if (holds_counts && per_count && per_count->figure != 0) {
        value_reading reading = in_volts(per_count->figure, per_count->source());
        reading.offset = stated.figure(setting::zero_volts) - stated.figure(setting::zero_count) * reading.scale;
        return reading;
    }
    double peak = 0;
    for (const double number : column.numbers) peak = std::max(peak, std::abs(number));
    const double division_v = per_division ? per_division->figure : 0;
    const bool in_millivolts = unit && unit->figure != 1;
    if (division_v > 0 && holds_counts && !in_millivolts && peak <= 255 && peak > 0) {
        constexpr double counts_a_division = 25;
        return in_volts(division_v / counts_a_division, "guessed " + per_division->source(),
                        fmt::format("whole numbers are taken for counts, {} to a division of {}", counts_a_division,
                                    figure_text(division_v, "V")));
    }
    if (unit) {
        const bool off_screen = holds_counts && division_v > 0 && peak * unit->figure > 20 * division_v;
        return in_volts(unit->figure, unit->source(), off_screen ? "its whole numbers may be counts" : "");
    }
    if (division_v <= 0) return {};
    constexpr double most_divisions = 12;
    const bool fits_as_volts = peak <= most_divisions * division_v;
    return in_volts(fits_as_volts ? 1 : 1e-3, "guessed " + per_division->source(),
                    fmt::format("it has no unit, and in {} it fits a screen of {} a division",
                                fits_as_volts ? "volts" : "millivolts", figure_text(division_v, "V")));
}

/// What one column is, by the first of these that says: the options, its heading, its cells, the settings.
class signal_judge {
public:
    signal_judge(const probed_column& column, const std::string& name, const channel_settings& stated,
                 const reading_options& options, bool hex_is_usual)
        : column_(column), signal_(signal_labelled(name)), width_(signal_.range.value_or(bit_range{}).width()) {
        std::string_view bare = name;
        const bool may_be_sync = column.holds_levels() && boost::iends_with(name, "_v");
        const auto suffix = may_be_sync || column.texts > 0 ? std::nullopt : take_voltage_suffix(bare);
        if (suffix) signal_.leaf = signal_labelled(std::string(bare)).leaf;
        const radix chosen =
            choice_for(signal_, options.radixes).value_or(width_ > 1 ? options.bus_radix : radix::unstated);
        const bool seems_hex = count_cells(column, has_hex_letter) > 1 && column.texts > 0 &&
                               count_cells(column, is_bus_digits) == column.cells.size();
        const bool is_bus = width_ > 1 || chosen != radix::unstated || column.unit.base != radix::unstated;

        if (is_bus ? count_cells(column, is_name_of_value) > 0 : column.texts * 2 > column.cells.size() && !seems_hex)
            kind = signal_kind::text;
        else if (chosen != radix::unstated)
            take_bus(in_radix(chosen, "from --radix"));
        else if (column.unit.base != radix::unstated)
            take_bus(in_radix(column.unit.base, column.unit_source));
        else if (is_bus)
            take_bus(radix_from_digits(column, width_, hex_is_usual));
        else if (seems_hex)
            take_bus(in_radix(radix::hexadecimal, "guessed", "some of its cells have the letters a to f"));
        else if (!choice_for(signal_, options.scales))
            judge_numbers(stated, suffix);
    }

    signal_column declare(capture_header& header) const {
        header.declare(signal_.name, kind, reading);
        header.signals.back().leaf = signal_.leaf;
        return {column_.position, header.signals.back().channel,
                signal_.name,     kind,
                width_,           is_bus_,
                reading.base,     reading.scale,
                reading.offset};
    }

    signal_kind kind = signal_kind::undecided;
    value_reading reading;

private:
    void take_bus(value_reading found) {
        kind = signal_kind::logic;
        is_bus_ = true;
        reading = std::move(found);
    }

    void judge_numbers(const channel_settings& stated, const std::optional<cell_unit>& suffix) {
        const bool has_prefixes = count_cells(column_, [](auto text) { return text.substr(0, 2) == "0x"; }) > 0;
        if (column_.unit.measures == dimension::logic || has_prefixes)
            kind = signal_kind::logic;
        else if (column_.unit.measures == dimension::voltage)
            reading = in_volts(column_.unit.scale, column_.unit_source);
        else if (column_.cells_measure == dimension::voltage)
            reading = in_volts(1, "from its cells");
        else if (suffix)
            reading = in_volts(suffix->scale, "from its name");
        else if (is_one_of(signal_.name.substr(0, 2), {"I(", "i("}))
            reading = {"A", 1, 0, radix::unstated, "from its name", {}};
        else if (!column_.holds_levels() || (stated[setting::per_division] && boost::starts_with(signal_.name, "CH")))
            reading = volts_from_settings(column_, stated);
        if (!reading.unit.empty()) kind = signal_kind::analog;
    }

    const probed_column& column_;
    capture_signal signal_;
    unsigned width_;
    bool is_bus_ = false;
};

} // namespace

std::vector<signal_column> declare_signals(const std::vector<const probed_column*>& columns,
                                           const table_heading& heading, const reading_options& options,
                                           capture_header& header) {
    // Analysers in FPGAs, which number their rows so, write hexadecimal unless they are told otherwise.
    const bool hex_is_usual = heading.names && squeezed(heading.names->at(0)) == "sampleinbuffer";
    std::vector<signal_column> signals;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const probed_column& column = *columns[i];
        const channel_settings stated{heading.settings, i, columns.size()};
        std::string name = column.name;
        if (name.empty() && heading.listed_names.size() == columns.size()) name = heading.listed_names[i];
        if (name.empty() && stated[setting::name]) name = stated[setting::name]->text;
        if (name.empty()) name = fmt::format("CH{}", header.signals.size() + 1);

        const signal_judge judge(column, name, stated, options, hex_is_usual);
        signals.push_back(judge.declare(header));
        if (judge.kind == signal_kind::text)
            header.warnings.push_back(
                fmt::format("{}: the column {} holds text, and can feed no pin", header.file, in_quotes(name)));
    }
    return signals;
}

} // namespace afesim::io::detail
