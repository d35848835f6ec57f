#include "platforms/command/sweep/caveats.hpp"

#include "platforms/command/sweep/evaluate.hpp"
#include "platforms/command/sweep/summary.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/report/report.hpp"

#include <fmt/format.h>

namespace afesim::sweep {
namespace {

/// A column whose key holds the first word depends on the parameters whose keys hold the second.
constexpr std::pair<std::string_view, std::string_view> dependencies[] = {
    {"snr", "noise"},        {"noise", "noise"},  {"signal", "span"},           {"signal", "gain_error"},
    {"black", "black_loop"}, {"black", "offset"}, {"window", "sampling_delay"}, {"sample_", "sampling_delay"},
    {"power", "power"},
};

/// One for each chip that gave figures.
std::vector<std::shared_ptr<const board::plan>> plans_by_chip(const findings& found) {
    const grid& runs = found.source().points;
    std::map<std::string, std::size_t> first_runs;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        std::string names;
        for (const std::string_view key : {preset_key, std::string_view("chip")})
            if (const auto along = runs.find(key)) names += runs.value(run, *along) + "\n";
        if (found.results()[run].status == outcome::ok) first_runs.try_emplace(names, run);
    }
    std::vector<std::shared_ptr<const board::plan>> plans;
    for (const auto& [names, run] : first_runs) {
        try {
            auto plan = plan_of(found.source(), run);
            const auto has_its_chip = [&](const auto& other) {
                return other->afe.description == plan->afe.description;
            };
            if (std::none_of(plans.begin(), plans.end(), has_its_chip)) plans.push_back(std::move(plan));
        } catch (const io::input_error&) {
            // Another build accepted it, and its results still stand.
        }
    }
    return plans;
}

std::string corner_note(const board::configured_chip& chip) {
    if (chip.corner_keys.empty())
        return fmt::format("The {}'s datasheet has no limit that a corner could take, so all three are alike.",
                           chip.description->title);
    return fmt::format("A corner of the {} moves only what its datasheet limits, unless it is set: afe.{}.",
                       chip.description->title, fmt::join(chip.corner_keys, ", afe."));
}

} // namespace

std::vector<std::string> caveats(const findings& found) {
    std::vector<std::string> notes;
    const std::vector<const column*> deciding = deciding_columns(found);
    for (const auto& plan : plans_by_chip(found)) {
        std::string_view last_topic;
        for (const auto& [word, topic] : dependencies) {
            const auto depends = [word = word](const column* each) {
                return each->key.find(word) != std::string::npos;
            };
            const auto dependent = std::find_if(deciding.begin(), deciding.end(), depends);
            if (dependent == deciding.end() || topic == last_topic || plan->specimen.ideal) continue;
            last_topic = topic;
            for (std::string& note : io::assumption_notes(*plan->afe.description, topic, (*dependent)->key))
                notes.push_back(std::move(note));
        }
        if (found.points().find(corner_key) || plan->specimen.corner != process_corner::typ)
            notes.push_back(corner_note(plan->afe));
    }
    if (const std::size_t others = count_of_other_builds(found.results(), found.source().build); others != 0) {
        notes.push_back(fmt::format("{} of {} points come from another build of afesim, and stand as it measured them; "
                                    "sweep.csv marks each with its build, and --restart measures them again.",
                                    others, found.results().size()));
    }
    return notes;
}

} // namespace afesim::sweep
