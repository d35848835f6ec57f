// The words are typed from the datasheets' tables, in the order in which they go down the wire.
#include <afesim_fw/driver.h>

#include <catch2/catch.hpp>

#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace {

using steps = std::vector<std::string>;
using bus_writes = std::vector<std::pair<int, int>>;

/// A driver on a HAL that only takes notes.
struct recorded_chip {
    steps words;
    steps pins;
    bus_writes bus;
    std::uint64_t waited_ns = 0;
    afe_hal hal{};
    afe_device device{};

    static recorded_chip& of(void* context) { return *static_cast<recorded_chip*>(context); }

    recorded_chip(const char* name, const afe_setup& setup) {
        hal.context = this;
        hal.spi_transfer = [](void* context, const afe_spi_format* format, std::uint32_t word) {
            CHECK(format->mode == 0);
            CHECK(format->max_clock_hz <= 10'000'000);
            std::string bits;
            for (int i = 0; i < format->word_bits; ++i)
                bits += word >> (format->lsb_first ? i : format->word_bits - 1 - i) & 1 ? '1' : '0';
            of(context).words.push_back(bits);
        };
        hal.gpio_write = [](void* context, afe_line line, bool high) {
            const char* role = line == AFE_LINE_RESET ? "reset" : line == AFE_LINE_STANDBY ? "standby" : "request";
            of(context).pins.push_back(role + std::string(high ? "=1" : "=0"));
        };
        hal.bus_write = [](void* context, const afe_bus_timing*, std::uint8_t address, std::uint8_t data) {
            CHECK(of(context).pins.back() == "request=1");
            of(context).bus.emplace_back(address, data);
        };
        hal.bus_read = [](void*, const afe_bus_timing*, std::uint8_t) -> std::uint8_t { return 0x5a; };
        hal.delay_ns = [](void* context, std::uint32_t time_ns) { of(context).waited_ns += time_ns; };
        REQUIRE(afe_init(&device, afe_find_driver(name), &hal, &setup) == AFE_OK);
    }

    steps take_words() { return std::exchange(words, {}); }
};

afe_setup camera_at(std::uint32_t clock_hz) { return {clock_hz, AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0}; }
constexpr afe_setup colour_ccd{6'000'000, AFE_SENSOR_CCD, AFE_COLOUR_BY_PIXEL, 0};

double ratio_of(const afe_driver& driver, unsigned code) { return driver.gain_of(code) / 65536.0; }
double decibels_of(const afe_driver& driver, unsigned code) { return 20 * std::log10(ratio_of(driver, code)); }

} // namespace

TEST_CASE("a driver sets the polarities that its chip can invert, and sends nothing for others") {
    constexpr unsigned enables = AFE_INVERT_CLAMP | AFE_INVERT_BLANKING;
    // The first word, as it is sent: on the HD49343 address 2 with D10 to D12, on the IR3Y48A1 Mode (2) with D2 and D3.
    const auto [name, inversions, first_word] = GENERATE_COPY(table<std::string, unsigned, std::string>({
        {"hd49343", AFE_INVERT_SAMPLING, "0100100100100000"},
        {"hd49343", AFE_INVERT_CLAMP, "0100100100010000"},
        {"hd49343", AFE_INVERT_BLANKING, "0100100100001000"},
        {"ir3y48a1", AFE_INVERT_SAMPLING, "0010000010000000"},
        {"ir3y48a1", enables, "0010000001000000"},
        {"ir3y48a1", AFE_INVERT_CLAMP, ""},
        {"cxd3301r", AFE_INVERT_SAMPLING, ""},
    }));
    INFO(name << " " << inversions);
    const afe_setup setup = camera_at(36'000'000);
    recorded_chip chip(name.c_str(), setup);
    chip.take_words();
    const afe_status status = afe_init_inverted(&chip.device, chip.device.driver, &chip.hal, &setup, inversions);
    CHECK(status == (first_word.empty() ? AFE_UNSUPPORTED : AFE_OK));
    CHECK((chip.words.empty() ? "" : chip.words.front()) == first_word);
}

TEST_CASE("the CXD3301R driver resets the chip and sends Table 1's words") {
    recorded_chip chip("cxd3301r", camera_at(36'000'000));
    CHECK(chip.pins == steps{"reset=0", "reset=1"});
    CHECK(chip.take_words() == steps{"0000000000000000", "0001000010000000", "0010000000001000"});

    chip.waited_ns = 0;
    afe_set_gain(&chip.device, AFE_RED, 1023);
    CHECK(chip.waited_ns >= 139); // 5 clocks
    afe_set_black(&chip.device, AFE_ALL_CHANNELS, 15);
    afe_standby(&chip.device, true);
    CHECK(chip.take_words() == steps{"0001001111111111", "0010000000001111", "0000000000000001"});
}

TEST_CASE("the HD49343 driver calibrates once, in the power mode that the clock needs") {
    recorded_chip slow("hd49343", camera_at(20'000'000));
    CHECK(slow.take_words() == steps{"0100100100000100", "0100100100000111", "1000110000010100", "0000010110010000"});
    CHECK(slow.waited_ns == 2'000'000);

    recorded_chip fast("hd49343", camera_at(36'000'000));
    CHECK(fast.take_words() == steps{"0100100100000000", "0100100100000011", "1000011000010100", "0000010110010000"});
    afe_set_black(&fast.device, AFE_RED, 31);
    afe_standby(&fast.device, true);
    CHECK(fast.take_words() == steps{"0100111110000001", "1000011000010101"});
}

TEST_CASE("the IR3Y48A1 driver raises the CDS gain before the PGA's") {
    recorded_chip chip("ir3y48a1", camera_at(18'000'000));
    CHECK(chip.pins == steps{"standby=1", "reset=0", "reset=1"});
    CHECK(chip.take_words() == steps{"0000000001000000", "0011000000000000", "0000100000001000"});

    afe_set_gain(&chip.device, AFE_RED, 192); // 9.03 dB: 6.02 dB and 3.01 dB
    CHECK(chip.take_words() == steps{"0001000000100000", "0011000000001000"});
    afe_set_gain(&chip.device, AFE_RED, 767);
    CHECK(chip.take_words() == steps{"0001000000010000", "0011001111111110"});
    afe_standby(&chip.device, true);
    CHECK(chip.take_words() == steps{"0000001001000000"});
}

TEST_CASE("the Samsung driver reaches each colour through the pointer") {
    recorded_chip colour("samsung12", colour_ccd);
    CHECK(colour.bus == bus_writes{{0, 0x41},
                                   {2, 1},
                                   {1, 0x80},
                                   {3, 0},
                                   {0, 0x45},
                                   {2, 1},
                                   {1, 0x80},
                                   {3, 0},
                                   {0, 0x49},
                                   {2, 1},
                                   {1, 0x80},
                                   {3, 0},
                                   {0, 0x41}});
    unsigned value = 0;
    afe_read(&colour.device, 1, &value);
    CHECK(value == 0x5a);
    CHECK(colour.pins.back() == "request=0");

    recorded_chip grey("samsung12", {6'000'000, AFE_SENSOR_CIS, AFE_ONE_CHANNEL, 1500});
    CHECK(grey.bus.at(3) == std::pair{3, 15});
    grey.bus.clear();
    afe_set_gain(&grey.device, AFE_BLUE, 31);
    CHECK(grey.bus == bus_writes{{0, 0x8a}, {2, 31}, {0, 0x82}});
}

TEST_CASE("the XRD9825 driver sends 11 bits under SYNCH, and restores the mode after power-down") {
    recorded_chip chip("xrd9825", colour_ccd);
    CHECK(chip.pins == steps{"request=1", "request=0", "request=1", "request=0"});
    CHECK(chip.take_words() == steps{"11001000000", "11000001110"}); // The second is Figure 19's.

    unsigned value = 0;
    afe_read(&chip.device, 5, &value);
    CHECK(value == 0x40);
    afe_set_gain(&chip.device, AFE_GREEN, 63);
    afe_set_black(&chip.device, AFE_BLUE, 0x81);
    CHECK(chip.take_words() == steps{"01011111100", "10110000001"});
    afe_standby(&chip.device, true);
    afe_standby(&chip.device, false);
    CHECK(chip.take_words() == steps{"11010001110", "11000001110", "11000001110"});

    recorded_chip cis("xrd9825", {6'000'000, AFE_SENSOR_CIS, AFE_COLOUR_BY_LINE, 1200});
    CHECK(cis.words.back() == "11000010011");
}

TEST_CASE("the AD9826 driver sends the words of working boards, and turns even black codes into sign and magnitude") {
    recorded_chip colour("ad9826", colour_ccd);
    CHECK(colour.pins == steps{"request=0"});
    CHECK(colour.take_words() == steps{"0001000011000000", "0000000011111000", "0010000000000000", "0011000000000000",
                                       "0100000000000000", "0101000000000000", "0110000000000000", "0111000000000000"});
    for (const unsigned code : {0U, 254U, 256U, 510U}) afe_set_black(&colour.device, AFE_BLUE, code);
    CHECK(colour.take_words() == steps{"0111000111111111", "0111000100000001", "0111000000000001", "0111000011111111"});
    afe_standby(&colour.device, true);
    afe_select_channel(&colour.device, AFE_GREEN);
    CHECK(colour.take_words() == steps{"0000000011111100", "0001000010100000"});
    CHECK(recorded_chip("ad9826", camera_at(1'000'000)).words.at(1) == "0000000011011000");

    unsigned value = 0;
    afe_read(&colour.device, 7, &value); // From the shadow copy, as this HAL cannot read.
    CHECK(value == 0xff);
}

TEST_CASE("the drivers' gains are the datasheets'") {
    CHECK(decibels_of(afe_cxd3301r, 0) == Approx(-6).margin(0.005));
    CHECK(afe_cxd3301r.gain_of(0x80) == AFE_UNITY_GAIN);
    CHECK(decibels_of(afe_cxd3301r, 1023) == Approx(42).margin(0.05));
    CHECK(decibels_of(afe_hd49343, 256) == Approx(4).margin(0.005));
    CHECK(decibels_of(afe_hd49343, 768) == Approx(24).margin(0.005));
    CHECK(decibels_of(afe_ir3y48a1, 320) == Approx(15.050).margin(0.005));
    CHECK(ratio_of(afe_samsung12, 31) == Approx(6));
    CHECK(ratio_of(afe_xrd9825, 63) == Approx(10));
    CHECK(ratio_of(afe_ad9826, 62) == Approx(5.56).margin(0.005));

    for (const afe_driver* driver :
         {&afe_ad9826, &afe_cxd3301r, &afe_hd49343, &afe_ir3y48a1, &afe_samsung12, &afe_xrd9825}) {
        for (unsigned code = 0; code <= driver->max_gain_code; ++code)
            REQUIRE(afe_gain_code(driver, driver->gain_of(code) + 1) == code);
        CHECK(afe_gain_code(driver, 0) == 0);
    }
}

TEST_CASE("a driver refuses what would wrap, and sends nothing") {
    recorded_chip chip("cxd3301r", camera_at(36'000'000));
    chip.take_words();
    CHECK(afe_set_gain(&chip.device, AFE_RED, 1024) == AFE_OUT_OF_RANGE);
    CHECK(afe_set_gain(&chip.device, AFE_GREEN, 1) == AFE_OUT_OF_RANGE);
    CHECK(afe_set_black(&chip.device, AFE_RED, 16) == AFE_OUT_OF_RANGE);
    CHECK(afe_write(&chip.device, 16, 0) == AFE_OUT_OF_RANGE);
    CHECK(afe_write(&chip.device, 1, 4096) == AFE_OUT_OF_RANGE);
    CHECK(afe_init(&chip.device, &afe_cxd3301r, &chip.hal, &colour_ccd) == AFE_UNSUPPORTED);
    CHECK(afe_find_driver("cxd3301") == nullptr);
    CHECK(chip.words.empty());
}
