#include "tb/system/mistakes/examples.hpp"

#include <afesim/platforms.hpp>

#include <set>

namespace afesim::test {
namespace {

/// A module that stops after its first frame, as the command does.
std::unique_ptr<imager> module_of(const std::filesystem::path& file, bool is_scanner, const words& assignments) {
    design chosen{file};
    for (const std::string& each : assignments)
        chosen.set(each.substr(0, each.find('=')), each.substr(each.find('=') + 1));
    const std::string name = file.stem();
    std::unique_ptr<imager> device;
    if (is_scanner)
        device = std::make_unique<scanner>(name.c_str(), chosen);
    else
        device = std::make_unique<camera>(name.c_str(), chosen);
    device->on_frame = [&stopped = *device](const frame&) { stopped.stop(); };
    return device;
}

TEST_CASE("every mistake that needs no firmware is named through the library too") {
    std::vector<std::pair<std::unique_ptr<imager>, std::set<std::string>>> mistakes;
    for (const auto& file : std::filesystem::directory_iterator(mistakes_folder)) {
        if (file.path().extension() != ".toml" || !firmware_of(file.path().stem()).empty()) continue;
        const bool is_scanner = read_file(file).find("right/scanner") != std::string::npos;
        const words small = is_scanner ? words{"sensor.width=24", "page.rows=8", "calibration.reference_rows=4"}
                                       : words{"sensor.width=32", "sensor.height=16"};
        std::set<std::string> rules;
        for (const auto& each : command_run(mistake(file.path().stem(), "chart", small)).violations())
            rules.insert(each.first);
        mistakes.emplace_back(module_of(file, is_scanner, small), rules);
    }
    REQUIRE(mistakes.size() >= 14);
    sc_core::sc_start(1, sc_core::SC_SEC);

    for (const auto& [device, rules] : mistakes) {
        INFO(device->name());
        std::set<std::string> named;
        for (const violation& each : device->violations()) named.insert(each.rule);
        CHECK(!named.empty());
        CHECK(named == rules);
    }
}

} // namespace
} // namespace afesim::test
