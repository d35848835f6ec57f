// The model against boards that work and parts that were measured. docs/chips/ad9826.md names the sources.
#include "tb/models/afe/ad9826/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::adi {
namespace {

/// A board with one channel. Its times count from ADCCLK's fall.
struct known_board {
    std::string name;
    unsigned configuration;
    std::optional<unsigned> multiplexer;
    picoseconds serial_half_period;
    pixel_timing timing;
    picoseconds reads_high;
    picoseconds reads_low;
    double span_v;
};

const known_board kaf_camera{"ccd-kaf-cdip24", 0x0d8,  {}, 80_ns, {0, 80_ns, 240_ns, 480_ns, 320_ns, 400_ns},
                             560_ns,           160_ns, 4};
const known_board prism_blue{"PRISM, blue", 0x058, 0x090, 1_us, {0, 24_ns, 24_ns, 64_ns, 48_ns, 48_ns},
                             80_ns,         32_ns, 2};
const known_board prism_green{"PRISM, green", 0x058, 0x0a0, 1_us, prism_blue.timing, 80_ns, 32_ns, 2};

double mean_of(const codes& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// Red, green and blue of a typical die.
colour_volts mean_codes(bench& afe, double signal_v) {
    constexpr std::size_t settling = 6;
    const std::size_t first = (afe.words.size() + 1) / 3 * 3 + settling;
    afe.pixels(signal_v, 100);
    return {mean_of(afe.series(first, 3)), mean_of(afe.series(first + 1, 3)), mean_of(afe.series(first + 2, 3))};
}

} // namespace

TEST_CASE("working boards' timing and words break no rule, and their reads find each byte") {
    const known_board board = GENERATE(kaf_camera, prism_blue, prism_green);
    INFO(board.name);
    bench afe;
    const picoseconds half = board.serial_half_period;
    const picoseconds period = board.timing.period(1);
    const auto write = [&](unsigned word) {
        const picoseconds length = afe.pins.schedule_bits(word, 16, {half, half, half, half, half}) + period;
        // PRISM leaves ADCCLK running meanwhile.
        for (picoseconds start = 0; board.multiplexer && start + period < length; start += period)
            afe.pins.pulse(pins::adcclk, start + board.timing.clock_rises, board.timing.clock_high);
        afe.pins.wait(length);
    };
    write(board.configuration);
    if (board.multiplexer) write(1U << 12 | *board.multiplexer);

    afe.clocks = 1;
    afe.timing = board.timing;
    const codes sent{0x1234, 0xfedc, 0x00ff, 0xff00, 0x8001, 0x7ffe, 0, 0, 0, 0};
    const std::size_t input = !board.multiplexer ? 0 : *board.multiplexer == 0x0a0 ? 1 : 2;
    codes read;
    detail::bus_word high = 0;
    for (const double code : sent) {
        const picoseconds start = afe.pins.now();
        colour_volts signals_v{};
        signals_v.at(input) = code / 65536 * board.span_v;
        afe.pixel(signals_v);
        read.push_back(high << 8 | afe.chip.output().at(start + board.reads_low));
        high = afe.chip.output().at(start + board.reads_high);
    }
    // ccd-kaf-cdip24 discards four words, and has none to spare.
    CHECK(codes(read.begin() + 4, read.end()) == codes(sent.begin(), sent.end() - 4));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("cam86's overlap of the two CDS clocks is reported as tC1C2 and nothing else, and its pixels are right") {
    // CDSCLK1 is CDSCLK2's complement, a gate later, and ADCCLK follows CDSCLK2 through an RC. Both delays are ours.
    const picoseconds gate = GENERATE(6_ns, 12_ns);
    const picoseconds filter = 40_ns;
    bench afe;
    afe.choose(0x0d8, 0x0a0);
    afe.pulses_c1 = false;
    afe.timing = {0, 0, 125_ns - filter, 250_ns - filter, 125_ns, 125_ns};
    afe.pins.set(pins::cdsclk1, 1);
    afe.pins.wait(1_us);
    for (int i = 0; i < 20; ++i) {
        afe.pins.set(pins::cdsclk1, 0, afe.timing.c2_rises + gate);
        afe.pins.set(pins::cdsclk1, 1, afe.timing.c2_falls + gate);
        afe.set_video(afe.black_v, afe.timing.c2_falls + 3_ns);
        afe.pixel({0, 1, 0});
    }
    CHECK(afe.words.back() == 16384);
    REQUIRE(afe.pins.all_broken() == "tC1C2");
    CHECK(afe.pins.broken("tC1C2")->measured == -gate);
    CHECK(afe.pins.broken("tC1C2")->count == 20);
}

TEST_CASE("offset steps are within 3 % of an OpticFilm 135i's at raised gain, and 7 % to 10 % above at gain 0") {
    struct measurement {
        std::array<unsigned, 3> gain_codes;
        colour_volts at_128;
        colour_volts at_255;
        double least_ratio;
        double most_ratio;
    };
    const measurement scanner =
        GENERATE(measurement{{46, 33, 41}, {53336, 48828, 53609}, {59511, 53184, 58965}, 0.97, 1.03},
                 measurement{{0, 0, 0}, {21411, 27770, 24897}, {23644, 30052, 27174}, 1.065, 1.105});
    ad9826_parameters values;
    values.seed = GENERATE(1U, 2U, 3U);
    bench afe(values);
    afe.choose(0x0f8);
    const auto codes_at = [&](unsigned offset) {
        for (unsigned colour = 0; colour < 3; ++colour) {
            afe.write(2 + colour, scanner.gain_codes.at(colour));
            afe.write(5 + colour, offset);
        }
        return mean_codes(afe, 1.15); // Which gives about the scanner's codes
    };
    const colour_volts low = codes_at(128);
    const colour_volts high = codes_at(255);
    for (unsigned colour = 0; colour < 3; ++colour) {
        const double ratio = (high[colour] - low[colour]) / (scanner.at_255[colour] - scanner.at_128[colour]);
        CHECK(ratio > scanner.least_ratio);
        CHECK(ratio < scanner.most_ratio);
    }
}

TEST_CASE("with a Pakon F-135's words, black rises 46.6 LSB for each offset step, and -237 gives only zeros") {
    bench afe;
    afe.choose(0x078, 0x080);
    afe.write(2, 13);
    const double at_zero = afe.code_of(0.03);
    afe.write(5, 0x100 | 18);
    CHECK((at_zero - afe.code_of(0.03)) / 18 == Approx(46.6).margin(0.1));
    afe.write(5, 0x100 | 237);
    CHECK(afe.code_of(0.03) == 0);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("noise is within 15 % of the manufacturer's plot, and of the table") {
    const auto [gain_code, published_lsb] = GENERATE(
        table<unsigned, double>({{0, 2.7}, {15, 3.0}, {30, 3.3}, {45, 4.3}, {60, 7.4}, {63, 8.1}, {0, 3}, {63, 9}}));
    bench afe{ad9826_parameters{}};
    afe.choose(selected_cds);
    afe.write(2, gain_code);
    afe.pixels(0.3, 4000);
    const codes found = afe.series(5);
    CHECK(std::sqrt(covariance(found, found)) == Approx(published_lsb).epsilon(0.15));
}

TEST_CASE("the INL has the plot's S shape") {
    ad9826_parameters values;
    values.input_noise_v = values.adc_noise_lsb = values.offset_v = values.gain_error = values.slow_crosstalk = 0;
    bench afe(values);
    afe.choose(selected_cds);
    const auto error_at = [&](double code) { return afe.code_of(code / lsb_per_v) - code; };
    CHECK(error_at(100) == Approx(0).margin(1));
    CHECK(error_at(18000) == Approx(15).margin(1.5));
    CHECK(error_at(48000) == Approx(-7).margin(1.5));
    CHECK(error_at(65400) == Approx(0).margin(1));
}

} // namespace afesim::test::adi
