#include "platforms/imager/detail/plan/chips.hpp"

#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/afe/front_end.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace afesim::board {
namespace {

std::vector<std::string> rule_names(const detail::chip_description& chip) {
    std::vector<std::string> names;
    for (const detail::timing_rule& rule : chip.rules)
        names.insert(names.end(), {std::string(rule.name), detail::qualified_name(rule)});
    for (const detail::check& each : detail::all_checks(chip)) names.emplace_back(each.name);
    return names;
}

} // namespace

configured_chip chip_type::configure(io::settings& config, const die& specimen,
                                     std::initializer_list<detail::table<detail::check>> other_rules) const {
    const configured_chip plain = read_parameters(config, specimen);

    std::vector<std::string> off;
    config.read_texts("afe.rules_off", off, "Rules that are not checked");
    const std::vector<std::string> own = rule_names(*description);
    std::vector<std::string> known = own;
    for (const detail::table<detail::check> rules : other_rules)
        for (const detail::check& each : rules) known.emplace_back(each.name);
    for (const std::string& rule : off) {
        if (std::find(known.begin(), known.end(), rule) == known.end())
            config.reject("afe.rules_off", fmt::format("the {} has no rule {}{}", description->name, rule,
                                                       io::did_you_mean(rule, known)));
    }
    const auto without_rules = [off, own](auto chip) {
        for (const std::string& rule : off)
            if (std::find(own.begin(), own.end(), rule) != own.end()) chip->set_rule_enabled(rule, false);
        return chip;
    };
    return {description, [=](const char* name) { return without_rules(plain.make_module(name)); },
            [=] { return without_rules(plain.make_logic()); }, off, plain.corner_keys};
}

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    names.reserve(chips().size());
    for (const chip_type& each : chips()) names.emplace_back(each.description->name);
    return names;
}

const chip_type* find_chip(std::string_view name) {
    for (const chip_type& each : chips())
        if (detail::same_name(each.description->name, name)) return &each;
    return nullptr;
}

const chip_type& chip_named(std::string_view name) {
    if (const chip_type* found = find_chip(name)) return *found;
    throw io::input_error(fmt::format("there is no chip named {} (there are {}){}", name, fmt::join(chip_names(), ", "),
                                      io::did_you_mean(name, chip_names())));
}

die read_die(io::settings& config) {
    die specimen;
    auto seed = static_cast<double>(specimen.seed);
    config.read("", {{"seed", &seed, detail::unit::none, 0, 1e15, "Decides all noise and all fixed patterns"},
                     detail::flag("ideal", specimen.ideal, "No noise, mismatch, offset error or non-linearity"),
                     detail::one_of("corner", specimen.corner, {"min", "typ", "max"},
                                    "The column of the datasheet from which the chip's figures come")});
    if (seed != std::floor(seed)) config.reject("seed", "must be a whole number");
    specimen.seed = static_cast<std::uint64_t>(seed);
    return specimen;
}

} // namespace afesim::board
