#include "platforms/command/commands.hpp"
#include "platforms/command/listing/chip_tables.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/io/config/presets.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/format.h>

namespace afesim::cli {
namespace {

std::vector<listing::text_table> chips_and_presets() {
    listing::text_table chips{"Chips", {"Name", "Part", "What it is"}};
    for (const board::chip_type& each : board::chips())
        chips.rows.push_back({std::string(each.description->name), std::string(each.description->title),
                              std::string(each.description->summary)});
    listing::text_table presets{"Presets", {"Name", "What it is"}};
    for (const io::preset& each : io::presets())
        presets.rows.push_back({std::string(each.name), std::string(each.summary())});
    return {chips, presets};
}

int list_things(const arguments& given) {
    const bool markdown = given.has("markdown");
    const auto print = [markdown](const std::vector<listing::text_table>& tables) {
        fmt::print("{}", markdown ? listing::markdown_text(tables) : listing::plain_text(tables));
        return status_done;
    };
    if (given.has("rules")) {
        if (!given.operands().empty()) throw io::input_error("--rules takes no name; `list CHIP` has a chip's rules");
        return print(listing::board_rule_tables());
    }
    if (given.operands().empty()) return print(chips_and_presets());

    const std::string& name = given.operand("one chip or preset");
    if (const board::chip_type* chip = board::find_chip(name)) {
        if (!markdown) fmt::print("{}: {}\n\n", chip->description->title, chip->description->summary);
        return print(listing::chip_tables(*chip));
    }
    if (given.has("keys")) {
        const auto planned = run::read_plan({name, io::settings::load(name)});
        return print({listing::key_table("Keys", planned->source.config)});
    }
    if (const io::preset* preset = io::find_preset(name)) {
        fmt::print("{}", preset->text);
        return status_done;
    }
    std::vector<std::string> known = board::chip_names();
    for (const io::preset& each : io::presets()) known.emplace_back(each.name);
    throw io::input_error("there is no chip or preset named " + name + io::did_you_mean(name, known));
}

} // namespace

command list_command() {
    return {"list",
            "[CHIP|PRESET]",
            "Lists the chips and presets, describes a chip, or prints a preset as a file",
            {flag("keys", "Lists every key of a preset or platform file, with its value and range"),
             flag("rules", "Lists the rules that the boards check besides their chip's"),
             flag("markdown", "Writes the tables as Markdown")},
            list_things};
}

} // namespace afesim::cli
