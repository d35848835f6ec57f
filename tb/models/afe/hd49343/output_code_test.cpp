#include "tb/models/afe/hd49343/bench.hpp"

#include <afesim/dsp/word_decoder.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::hd {
namespace {

using word_list = std::vector<std::uint16_t>;

/// The words launched from the first clock of OBP on, while the given codes leave the pipeline after a run of 128.
word_list words_from_obp(unsigned output, const word_list& codes, picoseconds obp_phase = 25_ns) {
    hd49343_parameters values = ideal();
    values.black_range_v = 0;
    bench afe(values);
    afe.write(4, output);
    afe.code_of(0);
    const std::size_t latency = (output & 0x10) != 0 ? 11 : 10;
    word_list words;
    words.reserve(codes.size());
    for (std::size_t i = 0; i < latency + codes.size(); ++i) {
        if (i == latency) afe.pins.set(pins::obp, 0, obp_phase);
        const unsigned word = afe.pixel(i < codes.size() ? (codes[i] - 128) / default_lsb_per_v : 0);
        if (i >= latency) words.push_back(static_cast<std::uint16_t>(word));
    }
    return words;
}

const word_list ramp = {130, 140, 133, 145, 132, 150, 160, 151};

} // namespace

TEST_CASE("Gray code, of 12 bits or of the upper 10") {
    CHECK(words_from_obp(0x08, {0x0ff, 0x100, 0xa5b, 0x7fe}) == word_list{0x080, 0x180, 0xf76, 0x401});
    CHECK(words_from_obp(0x28, {0x0ff, 0x100, 0xa5b, 0x7fe}) == word_list{0x083, 0x180, 0xf77, 0x402});
}

TEST_CASE("differential code sends two standard words from the 3rd to the 6th clock of OBP") {
    CHECK(words_from_obp(0x10, ramp) == word_list{2, 12, 133, 145, 4095, 5, 28, 1});
    CHECK(words_from_obp(0x11, ramp) == word_list{2, 12, 3, 145, 132, 5, 28, 1});
    CHECK(words_from_obp(0x12, ramp) == word_list{2, 12, 3, 5, 132, 150, 28, 1});
    CHECK(words_from_obp(0x13, ramp) == word_list{2, 12, 3, 5, 4095, 150, 160, 1});
}

TEST_CASE("Gry_ref takes differences from the word before, with one standard word") {
    CHECK(words_from_obp(0x50, ramp) == word_list{2, 10, 133, 12, 4083, 18, 10, 4087});
}

TEST_CASE("Gray coding follows the differences") {
    CHECK(words_from_obp(0x18, ramp) == word_list{3, 10, 199, 217, 0x800, 7, 18, 1});
}

TEST_CASE("with adclk_phase, OBP has to come before ADCLK falls") {
    CHECK(words_from_obp(0x14, ramp, 10_ns) == words_from_obp(0x10, ramp));
    CHECK(words_from_obp(0x14, ramp, 25_ns) == words_from_obp(0x11, ramp));
}

TEST_CASE("MINV and LINV invert the word, and test fixes it") {
    const auto [output, word] = GENERATE(table<unsigned, std::uint16_t>(
        {{0x100, 0x923}, {0x200, 0x6dc}, {0x300, 0xedc}, {0x080, 0x555}, {0x098, 0x555}, {0x380, 0xaaa}}));
    CHECK(words_from_obp(output, {0x123}).front() == word);
}

TEST_CASE("the decoder gives back every code under every setting of address 4, however the words are batched") {
    constexpr std::size_t line = 24;
    for (unsigned output = 0; output < 0x400; ++output) {
        if ((output & 0x80) != 0) continue;
        detail::register_file registers(pins::description.registers);
        registers.store(4, 0, output);
        pins::output_coder coder;
        coder.configure(registers, 0);
        word_decoder decoder;
        decoder.coding = coder.coding();
        // OBP begins at column 19, so that standard words also fall across the end of a line.
        decoder.standard_column = (19 + 2 + output % 4) % line;

        word_list codes(4 * line);
        for (std::size_t i = 0; i < codes.size(); ++i) codes[i] = detail::derive(output, i) & 0xfff;
        word_list words = codes;
        for (std::size_t i = 0; i < words.size();) {
            const std::size_t clock = (i + line - 19) % line;
            const std::size_t batch = std::min({1 + i % 5, line - clock, words.size() - i});
            coder.encode(&words[i], batch, clock + 1);
            i += batch;
        }
        // The decoder joins after the first line, and is right from the next standard words on.
        for (std::size_t first = line; first < words.size(); first += line) decoder(&words[first], line);
        INFO("address 4 is " << output);
        REQUIRE(std::equal(codes.begin() + 2 * line, codes.end(), words.begin() + 2 * line));
    }
}

} // namespace afesim::test::hd
