#include <afesim/sensor/detail/area_ccd_logic.hpp>

#include <catch2/catch.hpp>

#include <numeric>

namespace afesim::detail {
namespace {

/// 32 x 32 monochrome pixels and nothing round them. White gives 2e6 electrons a second. Every flaw is off.
area_ccd_parameters flawless_ccd() {
    area_ccd_parameters values;
    values.width = values.height = 32;
    values.border = values.dummy_pixels = values.leading_black = values.trailing_black = 0;
    values.top_black = values.bottom_black = 0;
    values.filter = colour_filter::monochrome;
    values.pixel.prnu = values.pixel.dark_e_per_s = values.pixel.dsnu = values.pixel.hot_share = 0;
    values.blooming = values.smear = values.black_leak = 0;
    values.output.transfer_loss = values.output.ktc_noise_v = values.output.read_noise_e =
        values.output.flicker_noise_v = 0;
    return values;
}

light_image spot_at(std::size_t x, std::size_t y, float light) {
    light_image scene(32, 32, 3);
    std::fill_n(&scene.at(x, y), 3, light);
    return scene;
}

image<float> charges_of(const area_ccd_parameters& values, const light_image& scene, double exposure_s,
                        double row_s = 0) {
    image_area area(values);
    area.set_scene(scene);
    area.read_out(exposure_s, row_s);
    image<float> charges(area.layout().columns, area.layout().rows);
    for (std::size_t y = 0; y < charges.height; ++y) std::copy_n(area.next_row(), charges.width, charges.row(y));
    return charges;
}

double mean_of(const std::vector<float>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double rms_of(const std::vector<float>& values) {
    const double mean = mean_of(values);
    double squares = 0;
    for (const float value : values) squares += (value - mean) * (value - mean);
    return std::sqrt(squares / static_cast<double>(values.size()));
}

/// Clocks a sensor by its pins, one pulse every 10 ns.
struct ccd_by_hand {
    explicit ccd_by_hand(const area_ccd_parameters& values) : ccd(values) {}

    void hold(const pin& input, bool high) { ccd.set_pins(now += 5_ns, high ? input.mask() : 0); }
    void pulse(const pin& input) {
        hold(input, true);
        hold(input, false);
    }
    double level_v() { return ccd.video(0).target_v(); }
    double next_signal_v() {
        pulse(reset_gate);
        const double reference_v = level_v();
        pulse(shift_clock);
        return reference_v - level_v();
    }

    area_ccd_logic ccd;
    picoseconds now = 0;
};

} // namespace

TEST_CASE("the video has three levels: feedthrough, reference and signal") {
    area_ccd_parameters values = flawless_ccd();
    values.ideal = true;
    values.dummy_pixels = 2;
    ccd_by_hand sensor(values);
    sensor.ccd.image_area().set_scene(light_image(1, 1, 3, 1));
    sensor.now = 50_ms;
    sensor.pulse(shutter);
    sensor.now += 5_ms - 5_ns;
    sensor.pulse(readout_gate);
    sensor.pulse(row_clock);

    CHECK(sensor.next_signal_v() == 0);
    CHECK(sensor.next_signal_v() == 0);
    sensor.hold(reset_gate, true);
    CHECK(sensor.level_v() == Approx(9.3));
    sensor.hold(reset_gate, false);
    CHECK(sensor.level_v() == Approx(9));
    sensor.pulse(shift_clock);
    CHECK(sensor.level_v() == Approx(9 - 0.2)); // 5 ms since the shutter: 10000 electrons of 20 uV
    sensor.pulse(shift_clock);
    CHECK(sensor.level_v() == Approx(9 - 0.4)); // Without a reset, packets add up on the node.

    // A row that follows an unfinished one adds to it, 4 stages on.
    sensor.pulse(row_clock);
    CHECK(sensor.next_signal_v() == Approx(0.2));
    sensor.next_signal_v();
    CHECK(sensor.next_signal_v() == Approx(0.4));
}

TEST_CASE("dark current doubles every 7 degrees, with its spread and its hot pixels") {
    area_ccd_parameters values = flawless_ccd();
    values.width = values.height = 200;
    values.pixel.dark_e_per_s = 1000;
    const light_image dark(1, 1, 3);
    CHECK(mean_of(charges_of(values, dark, 1).samples) == Approx(1000).epsilon(0.002));
    values.pixel.temperature_c = 39;
    CHECK(mean_of(charges_of(values, dark, 1).samples) == Approx(4000).epsilon(0.002));

    values.pixel.dsnu = 0.25;
    const std::vector<float> spread = charges_of(values, dark, 1).samples;
    CHECK(mean_of(spread) == Approx(4000).epsilon(0.01));
    CHECK(rms_of(spread) == Approx(1000).epsilon(0.02));

    values.pixel.hot_share = 0.01;
    const std::vector<float> speckled = charges_of(values, dark, 0.01).samples;
    CHECK(std::count_if(speckled.begin(), speckled.end(), [](float e) { return e > 1000; }) == Approx(400).margin(70));
}

TEST_CASE("overflow is clipped at the full well, and blooms along its column only") {
    area_ccd_parameters values = flawless_ccd();
    values.ideal = true;
    values.pixel.full_well_e = 20000;
    values.blooming = 0.5;
    // 11 wells of charge: of the 10 that overflow, 2.5 spill each way.
    const image<float> charges = charges_of(values, spot_at(7, 16, 11), 0.01);
    for (const std::size_t y : {14U, 15U, 16U, 17U, 18U}) CHECK(charges.at(7, y) == Approx(20000));
    for (const std::size_t y : {13U, 19U}) CHECK(charges.at(7, y) == Approx(10000).epsilon(1e-4));
    CHECK(mean_of(charges.samples) * 1024 == Approx(6 * 20000).epsilon(1e-4));
}

TEST_CASE("a highlight smears over the whole of its column, and leaks into its row's black pixels") {
    area_ccd_parameters values = flawless_ccd();
    values.trailing_black = 32;
    values.smear = 1e-3;
    values.black_leak = 1e-4;
    // 2e10 electrons a second: 1000 for each packet that spends 50 us beside it, and 625 in each black pixel.
    const image<float> charges = charges_of(values, spot_at(7, 16, 1e4), 0.01, 50e-6);
    for (const std::size_t y : {0U, 15U, 31U}) CHECK(charges.at(7, y) == Approx(1000).margin(130));
    CHECK(charges.at(8, 3) == 0);
    CHECK(mean_of({charges.row(16) + 32, charges.row(17)}) == Approx(625).margin(18));
    CHECK(charges.at(40, 15) == 0);
}

TEST_CASE("transfer loss moves charge into the packet behind, more so the further it goes") {
    area_ccd_parameters values = flawless_ccd();
    values.output.transfer_loss = 1e-3;
    ccd_register shifter(values.output, {}, 100);
    std::vector<float> packets(100);
    packets[9] = packets[99] = 10000;
    shifter.load(0, packets.data(), packets.size());
    std::vector<double> arrived_e;
    for (picoseconds now = 1_ns; arrived_e.size() < 102; now += 2_ns) {
        shifter.set_pins(now, {reset_gate.mask(), 0});
        shifter.set_pins(now + 1_ns, {shift_clock.mask(), 0});
        arrived_e.push_back((9 - shifter.video().target_v()) / 20e-6);
    }
    CHECK(arrived_e[9] == Approx(9900.4).margin(1));  // 0.999^10
    CHECK(arrived_e[99] == Approx(9047.9).margin(1)); // 0.999^100
    CHECK(arrived_e[100] == Approx(952.1).margin(1));
    CHECK(arrived_e[101] == 0);

    const image<float> charges = charges_of(values, spot_at(0, 30, 1), 0.01);
    CHECK(charges.at(0, 31) / (charges.at(0, 30) + charges.at(0, 31)) == Approx(0.0305).margin(0.0002)); // 31 rows
}

TEST_CASE("each noise of the output stage has its configured size, and only read noise survives a CDS") {
    const auto measure = [](double ktc_v, double flicker_v, double read_e, std::size_t pixels) {
        area_ccd_parameters values = flawless_ccd();
        values.output.ktc_noise_v = ktc_v;
        values.output.flicker_noise_v = flicker_v;
        values.output.read_noise_e = read_e;
        ccd_by_hand sensor(values);
        std::vector<float> signals;
        std::vector<float> references;
        std::vector<float> steps;
        for (std::size_t i = 0; i < pixels; ++i) {
            signals.push_back(static_cast<float>(sensor.next_signal_v()));
            references.push_back(static_cast<float>(sensor.level_v() - 9) + signals.back());
            steps.push_back(references[i] - references[i == 0 ? 0 : i - 1]);
        }
        return std::array{rms_of(references), rms_of(steps), rms_of(signals)};
    };
    const auto white = measure(1e-3, 0, 10, 20000);
    CHECK(white[0] == Approx(1e-3).epsilon(0.02));
    CHECK(white[1] == Approx(1.414e-3).epsilon(0.02));
    CHECK(white[2] == Approx(200e-6).epsilon(0.02));
    const auto slow = measure(0, 1e-3, 0, 1'000'000);
    CHECK(slow[0] == Approx(1e-3).epsilon(0.2));
    CHECK(slow[1] < 1e-5);
    CHECK(slow[2] == 0);
}

} // namespace afesim::detail
