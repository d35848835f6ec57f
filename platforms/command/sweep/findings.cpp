#include "platforms/command/sweep/findings.hpp"

#include "platforms/command/sweep/plan.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/report/report.hpp"

#include <fmt/format.h>

#include <tuple>

namespace afesim::sweep {
namespace {

constexpr double tie_db = 0.1;
constexpr double leeway_db = 1;

std::string csv_field(const std::string& text) {
    if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string si_field(const std::string& value) {
    if (const auto whole = io::parse_integer(value)) return std::to_string(*whole);
    const auto amount = io::parse_quantity(value);
    return amount ? fmt::format("{}", amount->value) : csv_field(value);
}

picoseconds shortfall(const violation& broken) {
    return broken.measured && broken.limit ? std::abs(*broken.measured - *broken.limit) : 0;
}

/// Shot noise falls with a half-settled signal, so near a cliff the signal is lost well before the SNR.
bool keeps_up(const point_figures& figures, const point_figures& reference, double loss_db) {
    const bool is_weaker =
        figures.signal_lsb < reference.signal_lsb - std::abs(reference.signal_lsb) * (1 - std::pow(10, -loss_db / 20));
    return figures.snr_db >= reference.snr_db - loss_db && !is_weaker;
}

/// Whether neighbouring values of an axis are alike.
bool is_continuous(const axis& along) { return along.key != seed_key && numeric_values(along).has_value(); }

/// For each point, the least number of steps along the axes to one that is not `inside`.
std::vector<std::size_t> depths(const findings& found, const std::function<bool(const point_result&)>& inside) {
    std::vector<std::size_t> steps(found.results.size());
    for (std::size_t point = 0; point < steps.size(); ++point)
        steps[point] = inside(found.results[point]) ? max_points : 0;
    for (std::size_t along = 0; along < found.points.axes().size(); ++along) {
        if (!is_continuous(found.points.axes()[along])) continue;
        const auto spread = [&](std::size_t point, int direction) {
            const std::size_t from = found.points.position(point, along) - static_cast<std::size_t>(direction);
            if (from < found.points.axes()[along].values.size())
                steps[point] = std::min(steps[point], steps[found.points.moved(point, along, from)] + 1);
        };
        for (std::size_t point = 0; point < steps.size(); ++point) spread(point, 1);
        for (std::size_t point = steps.size(); point-- > 0;) spread(point, -1);
    }
    return steps;
}

} // namespace

std::optional<std::size_t> findings::best() const {
    point_figures top;
    for (const point_result& result : results)
        if (result.is_legal()) top.snr_db = std::fmax(top.snr_db, result.figures.snr_db);
    for (const point_result& result : results)
        if (result.is_legal() && result.figures.snr_db >= top.snr_db - tie_db)
            top.signal_lsb = std::fmax(top.signal_lsb, result.figures.signal_lsb);

    const auto is_on_plateau = [&](const point_result& result) { return keeps_up(result.figures, top, tie_db); };
    const auto in_window =
        depths(*this, [&](const point_result& each) { return each.is_legal() && is_on_plateau(each); });
    const auto on_plateau = depths(*this, is_on_plateau);
    const auto merit = [&](std::size_t point) {
        return std::tuple{in_window[point], on_plateau[point], results[point].figures.snr_db};
    };
    std::optional<std::size_t> found;
    for (std::size_t point = 0; point < results.size(); ++point)
        if (in_window[point] != 0 && (!found || merit(point) > merit(*found))) found = point;
    return found;
}

std::optional<std::size_t> findings::first(outcome status) const {
    for (std::size_t point = 0; point < results.size(); ++point)
        if (results[point].status == status) return point;
    return std::nullopt;
}

std::size_t findings::count(outcome status) const {
    return static_cast<std::size_t>(
        std::count_if(results.begin(), results.end(), [&](const point_result& each) { return each.status == status; }));
}

std::size_t findings::legal_count() const {
    return static_cast<std::size_t>(
        std::count_if(results.begin(), results.end(), std::mem_fn(&point_result::is_legal)));
}

std::vector<violation> findings::violations() const {
    std::vector<violation> merged;
    for (const point_result& result : results) {
        for (const violation& broken : result.violations) {
            auto known = std::find_if(merged.begin(), merged.end(), [&](const violation& other) {
                return other.rule == broken.rule && other.level == broken.level;
            });
            if (known == merged.end()) {
                merged.push_back(broken);
                continue;
            }
            const std::uint64_t total = known->count + broken.count;
            if (shortfall(broken) > shortfall(*known)) *known = broken;
            known->count = total;
        }
    }
    return merged;
}

std::vector<std::string> findings::run_options(std::size_t point) const {
    std::vector<std::string> words;
    for (std::size_t along = 0; along < points.axes().size(); ++along) {
        const std::string& key = points.axes()[along].key;
        const std::string& value = points.value(point, along);
        if (key == preset_key)
            words.insert(words.begin(), value);
        else if (key == seed_key || key == mode_key)
            words.insert(words.end(), {"--" + key, value});
        else if (key.rfind(write_key_prefix, 0) == 0)
            words.insert(words.end(), {"--write", fmt::format("{}={}", key.substr(write_key_prefix.size()), value)});
        else
            words.insert(words.end(), {"--set", fmt::format("{}={}", key, value)});
    }
    return words;
}

std::vector<std::string> findings::leeway(std::size_t point) const {
    std::vector<std::string> lines;
    for (std::size_t along = 0; along < points.axes().size(); ++along) {
        const axis& each = points.axes()[along];
        if (each.values.size() < 3 || !is_continuous(each)) continue;
        const auto reach = [&](bool at_any_loss) {
            const auto holds = [&](std::size_t position) {
                const point_result& result = results[points.moved(point, along, position)];
                return result.is_legal() &&
                       (at_any_loss || keeps_up(result.figures, results[point].figures, leeway_db));
            };
            std::size_t lowest = points.position(point, along);
            std::size_t highest = lowest;
            while (lowest > 0 && holds(lowest - 1)) --lowest;
            while (highest + 1 < each.values.size() && holds(highest + 1)) ++highest;
            return fmt::format("{} to {}", each.values[lowest], each.values[highest]);
        };
        lines.push_back(
            fmt::format("{} is legal from {}, and within 1 dB from {}", each.key, reach(true), reach(false)));
    }
    return lines;
}

std::vector<std::string> findings::failures() const {
    std::vector<std::string> lines;
    for (const outcome status : {outcome::invalid, outcome::crashed, outcome::timed_out, outcome::not_run}) {
        const auto point = first(status);
        if (!point) continue;
        const point_result& result = results[*point];
        lines.push_back(fmt::format("{} {}, the first at {}{}{}", io::counted(count(status), "point"),
                                    result.status_name(), io::shell_text(run_options(*point)),
                                    result.cause.empty() ? "" : ": ", result.cause));
    }
    return lines;
}

std::string findings::csv() const {
    std::string text;
    for (const axis& each : points.axes()) text += csv_field(each.key) + ",";
    text += "errors,warnings,";
    for (const figure_column& column : figure_columns) text += fmt::format("{},", column.key);
    text += "worst_rule,status,remarks\n";

    for (std::size_t point = 0; point < results.size(); ++point) {
        const point_result& result = results[point];
        for (std::size_t along = 0; along < points.axes().size(); ++along)
            text += si_field(points.value(point, along)) + ",";
        for (const severity level : {severity::error, severity::warning})
            text += result.status == outcome::ok ? fmt::format("{},", result.count(level)) : ",";
        for (const figure_column& column : figure_columns) {
            const double value = result.figures.*column.member;
            text += std::isfinite(value) ? fmt::format("{:.8g},", value) : ",";
        }
        text +=
            fmt::format("{},{},{}\n", csv_field(result.worst_rule), result.status_name(), csv_field(remarks(result)));
    }
    return text;
}

std::string remarks(const point_result& result) {
    std::string text = result.cause;
    for (const violation& broken : result.violations) text += (text.empty() ? "" : " ") + broken.rule;
    return text;
}

std::optional<std::vector<double>> numeric_values(const axis& along) {
    std::vector<double> numbers;
    std::optional<io::unit> unit;
    for (const std::string& value : along.values) {
        const auto amount = io::parse_quantity(value);
        if (!amount || !std::isfinite(amount->value)) return std::nullopt;
        if (amount->value != 0 && amount->measured_in != unit.value_or(amount->measured_in)) return std::nullopt;
        if (amount->value != 0) unit = amount->measured_in;
        numbers.push_back(amount->value);
    }
    return numbers;
}

} // namespace afesim::sweep
