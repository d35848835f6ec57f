#include "tb/support/command/command.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace afesim::test {

TEST_CASE("with jitter, both modes give each preset the same codes, violations and margins") {
    const auto [preset, jitter] = GENERATE(table<std::string, std::string>({
        {"camera-ad9826", "5ns"},
        {"camera-cxd3301r", "50ps"},
        {"camera-cxd3301r", "400ps"},
        {"camera-hd49343", "50ps"},
        {"camera-hd49343", "300ps"},
        {"camera-ir3y48a1", "500ps"},
        {"scanner-ad9826", "2ns"},
        {"scanner-ad9826-cis", "3ns"},
        {"scanner-samsung12", "2ns"},
        {"scanner-samsung12-cis", "3ns"},
        {"scanner-samsung12-mono", "100ps"},
        {"scanner-xrd9825", "2ns"},
        {"scanner-xrd9825-cis", "1ns"},
        {"scanner-xrd9825-mono", "100ps"},
    }));
    CAPTURE(preset, jitter);
    const words size = preset[0] == 'c' ? words{"sensor.height=16", "timing.exposure=1ms"}
                                        : words{"page.rows=8", "calibration.reference_rows=4"};
    const words run = words{"run", preset} + set(size) + set({"sensor.width=300", "timing.jitter=" + jitter});
    const command_run line(run);
    const command_run pin(run + words{"--mode", "pin"});
    CHECK(largest_difference(line.raw(), pin.raw()) <= 1);
    CHECK(line.broken_rules() == pin.broken_rules());
    const auto margins = [](const command_run& of) {
        return nlohmann::json::parse(read_file(of.folder / "report.json")).at("margins");
    };
    CHECK(nlohmann::json::diff(margins(line), margins(pin)).dump() == "[]");
}

} // namespace afesim::test
