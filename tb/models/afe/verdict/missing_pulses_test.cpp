#include "tb/models/afe/verdict/datasheets.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::test::verdict {
namespace {

/// The pins of a chip that takes two samples in a pixel.
struct sampling_pins {
    std::string chip;
    std::string reference;
    std::string signal;
    std::string clock;
    std::string blanking;
};

auto each_sampling_chip() {
    return Catch::Generators::values<sampling_pins>({{"cxd3301r", "XSHP", "XSHD", "ADCK", "PBLK"},
                                                     {"hd49343, Lo-pwr", "SP1", "SP2", "ADCLK", "PBLK"},
                                                     {"ir3y48a1", "SHR", "SHD", "ADCK", "BLK"},
                                                     {"samsung12, channels: 1", "CDS1_CLK", "CDS2_CLK", "ADCCLK", ""},
                                                     {"ad9826, channels: 1", "CDSCLK1", "CDSCLK2", "ADCCLK", ""}});
}

/// Legal pixels, from which pulses can be left out.
class gappy_line {
public:
    gappy_line(const std::string& name, std::uint64_t seed, const std::string& unconnected = "")
        : sheet_(datasheet_of(name)), chip_(sheet_.make()), pins_(*chip_, open_pins(unconnected)),
          pixel_(sheet_.pixel(sheet_.longest_period / 2)) {
        random_source random(seed);
        REQUIRE(pixel_.draw(random));
        for (const register_word& word : sheet_.set_up) chip_->overwrite(0, word.address, word.value);
    }

    void pixels(int count, const std::vector<std::string>& left_out = {}) {
        for (int pixel = 0; pixel < count; ++pixel) {
            for (const sketch::edge& edge : pixel_.edges())
                if (!edge.is_level && std::count(left_out.begin(), left_out.end(), edge.input.name) == 0)
                    pins_.set(edge.input, edge.level, edge.time);
            pins_.wait(std::llround(pixel_.period()));
        }
    }
    void set(const std::string& name, unsigned level) {
        for (const sketch::edge& edge : pixel_.edges())
            if (edge.input.name == name) pins_.set(edge.input, level, edge.time);
    }
    const violation* broken(std::string_view rule) const { return pins_.broken(rule); }

private:
    detail::pin_mask open_pins(const std::string& name) const {
        return (sheet_.reset_pin ? sheet_.reset_pin->mask() : 0) |
               (name.empty() ? 0 : chip_->description().find_pin(name)->mask());
    }

    const datasheet& sheet_;
    std::unique_ptr<detail::chip_logic> chip_;
    pin_bench pins_;
    sketch pixel_;
};

} // namespace

TEST_CASE("a pulse that is dropped once, comes at half rate or stops is missed in just those pixels") {
    const sampling_pins names = GENERATE(each_sampling_chip());
    const auto [gaps, gap_pixels] = GENERATE(table<int, int>({{1, 1}, {10, 1}, {1, 50}}));
    std::uint64_t seed = 0;
    for (const std::string& lost : {names.reference, names.signal, names.clock}) {
        INFO(names.chip << " without " << lost << " in " << gaps << " x " << gap_pixels << " pixels");
        gappy_line line(names.chip, ++seed);
        line.pixels(10);
        for (int gap = 0; gap < gaps; ++gap) {
            line.pixels(gap_pixels, {lost});
            line.pixels(1);
        }
        line.pixels(10);
        const violation* missed = line.broken("missing_pulse");
        REQUIRE(missed != nullptr);
        CHECK(missed->count == static_cast<std::uint64_t>(gaps * gap_pixels));
        CHECK_THAT(missed->message, Catch::StartsWith(lost + " did not come"));
        CHECK(line.broken("pulses_stopped") == nullptr);
    }
}

TEST_CASE("a camera chip's sampling pulses may stop together in blanking, and to let the pipeline empty") {
    const sampling_pins names = GENERATE(take(3, each_sampling_chip()));
    const auto [idle_pixels, blanked, resumes, rule] =
        GENERATE(table<int, bool, bool, std::string>({{100, true, true, ""},
                                                      {20, false, false, ""},
                                                      {1, false, true, "missing_pulse"},
                                                      {20, false, true, "pulses_stopped"},
                                                      {100, false, false, "pulses_stopped"}}));
    INFO(names.chip << ", " << idle_pixels << " pixels");
    gappy_line line(names.chip, 1);
    line.pixels(10);
    line.set(names.blanking, blanked ? 0 : 1);
    line.pixels(2);
    line.pixels(idle_pixels, {names.reference, names.signal});
    if (resumes) {
        line.pixels(2);
        line.set(names.blanking, 1);
        line.pixels(10);
    }
    for (const std::string candidate : {"missing_pulse", "pulses_stopped"})
        CHECK((line.broken(candidate) != nullptr) == (candidate == rule));
}

TEST_CASE("a pixel without either sample is missed on every chip") {
    const sampling_pins names = GENERATE(each_sampling_chip());
    INFO(names.chip);
    gappy_line line(names.chip, 1);
    line.pixels(10);
    line.pixels(1, {names.reference, names.signal});
    line.pixels(10);
    REQUIRE(line.broken("missing_pulse") != nullptr);
    CHECK(line.broken("missing_pulse")->count == 1);
}

TEST_CASE("a pin that nothing drives is named while its partners run") {
    const sampling_pins names = GENERATE(each_sampling_chip());
    for (const std::string& lost : {names.reference, names.signal, names.clock}) {
        INFO(names.chip << " without " << lost);
        gappy_line line(names.chip, 1, lost);
        line.pixels(50, {lost});
        REQUIRE(line.broken("missing_pin") != nullptr);
        CHECK(line.broken("missing_pin")->count == 1);
        CHECK_THAT(line.broken("missing_pin")->message, Catch::StartsWith(lost + " is missing"));
        CHECK(line.broken("missing_pulse") == nullptr);
    }
}

} // namespace afesim::test::verdict
