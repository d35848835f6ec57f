// The drivers hold their own constants, so that they build without the models. These tests keep the two in step.
#include "platforms/imager/detail/plan/chips.hpp"

#include <afesim_fw/driver.h>

#include <catch2/catch.hpp>

#include <cmath>

namespace afesim::test {
namespace {

using register_image = std::map<unsigned, std::uint32_t>;

/// A driver whose words are decoded, and checked, by the chip's tables.
struct decoded_chip {
    const detail::chip_description& chip;
    register_image registers;
    afe_hal hal{};
    afe_device device{};

    explicit decoded_chip(const detail::chip_description& description) : chip(description) {
        for (const auto& entry : chip.registers.registers)
            registers[entry.address] = chip.registers.reset_value(entry.address);
        hal.context = this;
        hal.spi_transfer = [](void* self, const afe_spi_format* format, std::uint32_t word) {
            static_cast<decoded_chip*>(self)->take_word(*format, word);
        };
        hal.bus_write = [](void* self, const afe_bus_timing*, std::uint8_t address, std::uint8_t data) {
            static_cast<decoded_chip*>(self)->take(address, data);
        };
        hal.gpio_write = [](void*, afe_line, bool) {};
        hal.delay_ns = [](void*, std::uint32_t) {};
        const afe_setup setup{6'000'000, AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0};
        REQUIRE(afe_init(&device, afe_find_driver(std::string(chip.name).c_str()), &hal, &setup) == AFE_OK);
    }

    void take_word(const afe_spi_format& format, std::uint32_t word) {
        const detail::serial_format& port = *chip.serial;
        REQUIRE(format.word_bits == port.word_bits);
        REQUIRE(format.lsb_first == (port.order == detail::bit_order::lsb_first));
        REQUIRE(1000_ms / format.max_clock_hz >= port.min_clock_period);
        take(port.address.extract(word), port.value.extract(word));
    }

    void take(unsigned address, std::uint32_t value) {
        REQUIRE(chip.registers.find(address) != nullptr);
        REQUIRE((value & ~chip.registers.field_mask(address)) == 0);
        registers[address] = value;
    }

    /// The fields with a physical meaning that differ from `before`, each with its value then and now.
    std::vector<std::tuple<detail::field, double, double>> changes_since(const register_image& before) const {
        std::vector<std::tuple<detail::field, double, double>> changes;
        for (const detail::field& part : chip.registers.fields) {
            const std::uint32_t then = part.place.extract(before.at(part.address));
            const std::uint32_t now = part.place.extract(registers.at(part.address));
            if (part.quantity && then != now) changes.emplace_back(part, part.quantity(then), part.quantity(now));
        }
        return changes;
    }
};

const detail::chip_description& each_chip(const board::chip_type& type) {
    UNSCOPED_INFO(type.description->name);
    return *type.description;
}

} // namespace

TEST_CASE("each driver's widths and shadow copies agree with the chip's tables") {
    const decoded_chip rig(each_chip(GENERATE(from_range(board::chips()))));
    const afe_driver& driver = *rig.device.driver;
    CHECK(driver.adc_bits == rig.chip.adc_bits);
    CHECK(driver.data_bits == rig.chip.registers.data_bits);
    CHECK((driver.read != nullptr) == rig.chip.registers.readable);
    if (rig.chip.serial) CHECK(driver.address_bits == rig.chip.serial->address.width);
    for (const detail::field& part : rig.chip.registers.fields) {
        INFO(rig.chip.name << " " << part.name);
        // The one bit that a driver forgets on purpose: it is a command.
        if (part.name == "calb") continue;
        CHECK(part.place.extract(rig.device.shadow[part.address]) ==
              part.place.extract(rig.registers.at(part.address)));
    }
}

TEST_CASE("each of a driver's gain codes gives the gain that the chip's tables say") {
    decoded_chip rig(each_chip(GENERATE(from_range(board::chips()))));
    const afe_driver& driver = *rig.device.driver;
    afe_set_gain(&rig.device, AFE_RED, 0);
    const register_image lowest = rig.registers;
    for (unsigned code = 1; code <= driver.max_gain_code; ++code) {
        afe_set_gain(&rig.device, AFE_RED, code);
        double ratio = 1;
        for (const auto& [part, then, now] : rig.changes_since(lowest))
            ratio *= part.quantity_unit == "dB" ? std::pow(10, (now - then) / 20) : now / then;
        INFO(rig.chip.name << " " << code);
        REQUIRE(ratio * driver.gain_of(0) == Approx(driver.gain_of(code)).epsilon(5e-4));
    }
}

TEST_CASE("each driver's black codes reach the end of one field of the chip's tables") {
    decoded_chip rig(each_chip(GENERATE(from_range(board::chips()))));
    const afe_driver& driver = *rig.device.driver;
    afe_set_black(&rig.device, AFE_RED, driver.min_black_code);
    const register_image lowest = rig.registers;
    afe_set_black(&rig.device, AFE_RED, driver.max_black_code);

    const auto changes = rig.changes_since(lowest);
    REQUIRE(changes.size() == 1);
    const detail::field& part = std::get<0>(changes[0]);
    CHECK((part.quantity_unit == "LSB" || part.quantity_unit.back() == 'V'));
    for (unsigned code = 0; code >> part.place.width == 0; ++code)
        REQUIRE(part.quantity(code) <= std::get<2>(changes[0]));
}

} // namespace afesim::test
