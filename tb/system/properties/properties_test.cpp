#include "platforms/command/run/read_plan.hpp"
#include "tb/support/command/command.hpp"
#include "tb/system/properties/clocked_chip.hpp"

#include <catch2/catch.hpp>

#include <set>

namespace afesim::test {
namespace {

struct seeded {
    detail::noise_key key;
    std::uint64_t drawn = 0;

    std::uint32_t below(std::uint64_t limit) {
        return static_cast<std::uint32_t>(detail::derive(key, drawn++) % limit);
    }
    board::raw_write write_to(const detail::register_map& map) {
        const unsigned address = map.registers[below(map.registers.size())].address;
        return {address, below(1U << map.data_bits)};
    }
};

/// A preset for each chip.
auto each_preset() {
    return Catch::Generators::values<std::string>({"camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1",
                                                   "scanner-xrd9825", "scanner-samsung12", "scanner-ad9826"});
}

bool is_camera(const std::string& preset) { return preset.front() == 'c'; }

std::shared_ptr<const board::plan> narrow_plan(const std::string& preset) {
    io::settings config = io::settings::load(preset);
    for (const char* change : {"ideal=true", "sensor.width=200", "timing.exposure=0"}) config.set(change);
    if (preset == "scanner-ad9826") config.set("afe.coupling=1nF"); // So that its clamp recovers in time.
    return run::read_plan({preset, config});
}

std::vector<std::uint32_t> contents_of(const detail::register_file& file, const detail::register_map& map) {
    std::vector<std::uint32_t> values;
    for (const detail::register_info& each : map.registers)
        for (unsigned bank = 0; bank < each.banks; ++bank) values.push_back(file.value(each.address, bank));
    return values;
}

/// Glitches of a picosecond, bursts on all pins at once, and pauses in which every clock has stopped.
void rattle(detail::chip_logic& chip, seeded& random, picoseconds from, picoseconds until) {
    detail::pin_mask inputs = 0;
    for (const detail::pin& each : chip.description().pins) inputs |= each.mask();
    detail::pin_mask levels = detail::rest_levels(chip.description().pins);
    for (picoseconds time = from; time < until;) {
        const std::uint32_t kind = random.below(1000);
        levels ^= inputs & (kind < 50 ? random.below(1ULL << 32) : 1U << random.below(24));
        chip.set_pins(time, levels);
        if (kind % 100 == 1) {
            const board::raw_write word = random.write_to(chip.description().registers);
            chip.registers().queue({time + 1, word.address, word.value});
        }
        time += kind == 0 ? (until - from) / 20 : kind % 4 == 0 ? random.below(3) : random.below(20_ns);
    }
}

} // namespace

TEST_CASE("a random register program leaves the same state through the pins and through the socket") {
    const std::string preset = GENERATE(each_preset());
    const auto design = narrow_plan(preset);
    const detail::register_map& map = design->afe.description->registers;
    clocked_chip by_pins(*design);
    clocked_chip by_socket(*design);
    by_pins.initialise();
    by_socket.initialise();

    seeded random{1};
    std::set<std::vector<std::uint32_t>> states;
    for (int step = 0; step < 300; ++step) {
        const board::raw_write word = random.write_to(map);
        INFO(preset << ", step " << step << ": " << word.address << " = " << word.value);
        afe_write(&by_pins.device(), word.address, word.value);
        by_socket.logic().registers().queue({by_pins.now(), word.address, word.value});
        by_pins.wait(2_us);
        by_socket.wait(by_pins.now() - by_socket.now());

        const auto acting = contents_of(by_pins.logic().registers().acting(), map);
        REQUIRE(acting == contents_of(by_socket.logic().registers().acting(), map));
        states.insert(acting);
    }
    CHECK(by_pins.logic().registers().writes().size() == by_socket.logic().registers().writes().size());
    CHECK(states.size() > 100);
}

TEST_CASE("after noise on every pin and stopped clocks in mid-line, a reset makes a chip as good as new") {
    const std::string preset = GENERATE(each_preset());
    const auto design = narrow_plan(preset);
    const auto words_after = [&](const std::function<void(clocked_chip&, picoseconds, picoseconds)>& meddle) {
        clocked_chip chip(*design);
        chip.initialise();
        chip.wait(107.7_us);
        chip.interrupt(30, [&](picoseconds from, picoseconds until) { meddle(chip, from, until); });
        chip.initialise();
        return chip.words_after(is_camera(preset) ? 1200 : 20); // A camera's black loop needs a frame.
    };
    const auto untouched = words_after([](clocked_chip&, picoseconds, picoseconds) {});
    REQUIRE(std::set(untouched.begin(), untouched.end()).size() >= 2);

    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        INFO(preset << ", seed " << seed);
        seeded random{seed};
        const auto recovered = words_after([&](clocked_chip& chip, picoseconds from, picoseconds until) {
            rattle(chip.logic(), random, from, until);
            REQUIRE(chip.logic().log().violations().size() > 5);
        });
        std::int64_t largest = 0;
        for (std::size_t i = 0; i < untouched.size(); ++i)
            largest = std::max(largest, std::abs(std::int64_t{recovered.at(i)} - untouched[i]));
        CHECK(largest <= 1);
    }
}

TEST_CASE("random writes at a random legal clock give the same frame, rules and counts in both modes") {
    const std::string preset = GENERATE(each_preset());
    const auto design = narrow_plan(preset);
    const detail::register_map& map = design->afe.description->registers;
    // A random write may blank a frame, and two blank frames agree whatever is wrong.
    int pictures = 0;
    for (std::uint64_t seed = 1; pictures < 3; ++seed) {
        REQUIRE(seed <= 20);
        seeded random{detail::source_key(seed, preset)};
        const double clock_hz = design->timing.pixel_clock_hz * (0.75 + random.below(250) / 1e3);
        words command = words{"run", preset, "--seed", std::to_string(seed)} +
                        set({"sensor.width=32", "timing.pixel_clock=" + std::to_string(clock_hz) + "Hz"}) +
                        (is_camera(preset) ? set({"sensor.height=16", "timing.exposure=0.2ms", "light.level=40"})
                                           : set({"page.rows=8", "calibration.reference_rows=4"}));
        for (int count = 0; count < 3; ++count) {
            const board::raw_write word = random.write_to(map);
            command = command + words{"--write", std::to_string(word.address) + "=" + std::to_string(word.value)};
        }
        INFO(Catch::Detail::stringify(command));
        const command_run line(command);
        if (moments_of(line.raw()).variance < 100) continue;
        ++pictures;
        const command_run pin(command + words{"--mode", "pin"});
        CHECK(largest_difference(line.raw(), pin.raw()) <= 1);
        CHECK(line.broken_rules() == pin.broken_rules());
    }
}

} // namespace afesim::test
