#include <afesim/sensor/detail/contact_sensor_logic.hpp>
#include <afesim/sensor/detail/linear_ccd_logic.hpp>

#include <catch2/catch.hpp>

namespace afesim::detail {
namespace {

/// 8 pixels and nothing round them. In 1 ms, white gives 1000, 2000 and 500 electrons of 100 uV. Every flaw is off.
template <class Parameters>
Parameters flawless_line() {
    Parameters values;
    values.ideal = true;
    values.width = 8;
    values.dummy_pixels = 0;
    values.pixel = {4e6, 0.25, 0.5, 0.125, 1e5, 0, 25, 0};
    values.lamp = {0, 1, 0};
    if constexpr (std::is_same_v<Parameters, linear_ccd_parameters>) {
        values.black_pixels = 0;
        values.row_spacing = 2;
        values.odd_even_imbalance = 0;
        values.output = {0, 100e-6, 6, 0.3, 1e8, 0, 0, 0};
    } else {
        values.reference_clocks = 0;
        values.volts_per_e = 100e-6;
        values.noise_v = values.segment_gain_spread = values.segment_offset_v = 0;
    }
    return values;
}

/// The flaws that are left on show clearly, as shot noise is only 0.03 % of white's 1 V.
template <class Parameters>
Parameters with_deep_wells(Parameters values) {
    values.ideal = false;
    values.pixel.white_photons_per_s = 1.8e10;
    values.pixel.full_well_e = 1e7;
    if constexpr (std::is_same_v<Parameters, linear_ccd_parameters>)
        values.output.volts_per_e = 1 / 9e6;
    else
        values.volts_per_e = 1 / 9e6;
    return values;
}

/// Clocks a line sensor by its pins' names.
struct head_by_hand {
    void hold(std::string_view name, bool high) {
        for (const pin& each : sensor.pins())
            if (each.name == name) levels = high ? levels | each.mask() : levels & ~each.mask();
        sensor.set_pins(++now, levels);
    }
    void pulse(std::string_view name) {
        hold(name, true);
        hold(name, false);
    }
    void light(std::string_view name, picoseconds time) {
        hold(name, true);
        now += time - 1;
        hold(name, false);
    }
    /// Ends the exposure, and returns how far each pixel lies below a CCD's reference, or above a contact sensor's.
    std::vector<double> read(std::size_t count, unsigned output = 0) {
        const bool is_ccd = sensor.pins().begin()->name == "RG";
        pulse(is_ccd ? "SH" : "SP");
        std::vector<double> signals_v(count);
        for (double& signal_v : signals_v) {
            pulse("RG");
            pulse(is_ccd ? "H1" : "CP");
            signal_v = (sensor.video(output).target_v() - sensor.video(output).dc_v()) * (is_ccd ? -1 : 1);
        }
        return signals_v;
    }

    line_sensor_logic& sensor;
    picoseconds now = 0;
    pin_mask levels = 0;
};

std::shared_ptr<light_image> page_with_black_row(std::size_t black_row) {
    auto page = std::make_shared<light_image>(8, 6, 3, 0.5F);
    std::fill_n(page->row(black_row), 8 * 3, 0.0F);
    return page;
}

Approx volts(double expected_v) { return Approx(expected_v).margin(1e-5); }

} // namespace

TEST_CASE("a linear CCD reads dummy and shielded pixels before the lit ones") {
    auto values = flawless_line<linear_ccd_parameters>();
    values.ideal = false;
    values.dummy_pixels = 2;
    values.black_pixels = 3;
    values = with_deep_wells(values);
    values.pixel.dark_e_per_s = 9e7;
    values.pixel.dsnu = values.pixel.hot_share = 0;
    values.trilinear = false;
    values.pixel.white_photons_per_s /= 2;
    linear_ccd_logic ccd(values);
    head_by_hand hand{ccd};
    hand.light("LAMP", 1_ms);
    const std::vector<double> line = hand.read(14);
    for (std::size_t i = 0; i < line.size(); ++i)
        CHECK(line[i] == Approx(i < 2 || i == 13 ? 0 : i < 5 ? 0.01 : 0.51).margin(0.001));
}

TEST_CASE("a trilinear CCD's rows meet a line of the page a row spacing apart") {
    const unsigned colour = GENERATE(0U, 1U, 2U);
    linear_ccd_logic ccd(flawless_line<linear_ccd_parameters>());
    ccd.bed().set_page(rows_of(page_with_black_row(1)), 6);
    head_by_hand hand{ccd};
    const double white_v = std::array{0.1, 0.2, 0.05}[colour];
    for (int position = 0; position < 12; ++position) {
        hand.pulse("STEP");
        hand.light("LAMP", 1_ms);
        const int row = position - 2 * static_cast<int>(colour);
        CHECK(hand.read(8, colour)[3] == volts(white_v * (row < 0 || row >= 6 ? 1 : row == 1 ? 0 : 0.5)));
    }
    hand.pulse("HOME");
    hand.pulse("STEP");
    hand.light("LAMP", 1_ms);
    CHECK(hand.read(8, colour)[3] == volts(colour == 0 ? white_v / 2 : white_v));
}

TEST_CASE("a step within an exposure blurs two rows together") {
    linear_ccd_logic ccd(flawless_line<linear_ccd_parameters>());
    ccd.bed().set_page(rows_of(page_with_black_row(0)), 6);
    head_by_hand hand{ccd};
    hand.pulse("STEP");
    hand.light("LAMP", 750_us);
    hand.pulse("STEP");
    hand.light("LAMP", 250_us);
    CHECK(hand.read(8)[0] == volts(0.1 * 0.5 * 0.25));
}

TEST_CASE("the lamp falls off as a parabola, and odd pixels differ from even ones") {
    auto values = with_deep_wells(flawless_line<linear_ccd_parameters>());
    values.lamp.fall_off = 0.32;
    values.odd_even_imbalance = 0.02;
    linear_ccd_logic ccd(values);
    head_by_hand hand{ccd};
    hand.light("LAMP", 1_ms);
    const std::vector<double> line = hand.read(8, 1);
    // Pixel centres lie 7, 5, 3 and 1 eighths of the half width from the middle.
    const double shares[] = {0.755, 0.875, 0.955, 0.995, 0.995, 0.955, 0.875, 0.755};
    for (std::size_t x = 0; x < 8; ++x) CHECK(line[x] == Approx(shares[x] * (x % 2 != 0 ? 1.01 : 0.99)).margin(0.002));
}

TEST_CASE("the lamp warms exponentially, and cools ten times as slowly") {
    auto values = with_deep_wells(flawless_line<linear_ccd_parameters>());
    values.lamp = {0, 0.5, 1_ms};
    linear_ccd_logic ccd(values);
    head_by_hand hand{ccd};
    const auto next_millisecond = [&] {
        hand.light("LAMP", 1_ms);
        return hand.read(8, 1)[0];
    };
    // The mean over one time constant of 1 - d exp(-t) is 1 - 0.632 d.
    CHECK(next_millisecond() == Approx(1 - 0.632 * 0.5).margin(0.002));
    CHECK(next_millisecond() == Approx(1 - 0.632 * 0.5 * 0.368).margin(0.002));
    for (int i = 0; i < 10; ++i) next_millisecond();
    hand.now += 10_ms;
    CHECK(next_millisecond() == Approx(1 - 0.632 * 0.5 * 0.632).margin(0.002));
}

TEST_CASE("a contact sensor's video rises by the light of the LEDs that were lit") {
    auto values = flawless_line<contact_sensor_parameters>();
    values.reference_clocks = 3;
    values.dummy_pixels = 2;
    contact_sensor_logic sensor(values);
    auto page = std::make_shared<light_image>(1, 1, 3);
    page->samples = {0.5F, 0.25F, 1.0F};
    sensor.bed().set_page(rows_of(page), 4);
    head_by_hand hand{sensor};
    hand.pulse("STEP");

    hand.light("LED_R", 1_ms);
    const std::vector<double> red = hand.read(15);
    for (std::size_t i = 0; i < red.size(); ++i) CHECK(red[i] == volts(i >= 5 && i < 13 ? 0.05 : 0));
    hand.light("LED_G", 2_ms);
    hand.light("LED_B", 1_ms);
    CHECK(hand.read(6)[5] == volts(0.1 + 0.05));
    CHECK(hand.read(6)[5] == volts(0));
    CHECK(sensor.video(0).dc_v() == 0.3);
}

TEST_CASE("a contact sensor's segments each have their own gain and offset") {
    auto values = with_deep_wells(flawless_line<contact_sensor_parameters>());
    values.width = 512;
    values.segments = 256;
    values.segment_gain_spread = 0.02;
    values.segment_offset_v = 0.01;
    contact_sensor_logic sensor(values);
    head_by_hand hand{sensor};
    const std::vector<double> dark = hand.read(512);
    hand.light("LED_G", 1_ms);
    const std::vector<double> white = hand.read(512);

    double offset_squares = 0;
    double gain_squares = 0;
    for (std::size_t x = 0; x < 512; x += 2) {
        REQUIRE(dark[x] == dark[x + 1]);
        REQUIRE(white[x] == Approx(white[x + 1]).margin(0.003));
        offset_squares += dark[x] * dark[x];
        gain_squares += std::pow(white[x] - dark[x] - 1, 2);
    }
    CHECK(std::sqrt(offset_squares / 256) == Approx(0.01).epsilon(0.15));
    CHECK(std::sqrt(gain_squares / 256) == Approx(0.02).epsilon(0.15));
}

} // namespace afesim::detail
