#include "platforms/command/characterize/photon_transfer.hpp"

#include <catch2/catch.hpp>

#include <random>

namespace afesim::test {
namespace {

/// EMVA 1288's linear model, drawn with the standard library's generators.
class textbook_camera {
public:
    textbook_camera() : response_(side * side), offset_e_(side * side) {
        for (double& each : response_) each = 1 + 0.02 * normal_(random_);
        for (double& each : offset_e_) each = 5 * normal_(random_);
    }

    characterize::shot take(double photons, std::size_t count) {
        characterize::shot taken{1_ms, photons, std::vector<code_image>(count, code_image(side, side))};
        for (code_image& codes : taken.images) {
            for (std::size_t i = 0; i < codes.samples.size(); ++i) {
                const double mean_e = 0.4 * photons * response_[i];
                const double charge_e = std::min(10000.0, mean_e + std::sqrt(mean_e) * normal_(random_));
                codes.samples[i] = static_cast<std::uint16_t>(
                    std::lround(100 + 0.25 * (charge_e + offset_e_[i] + 12 * normal_(random_))));
            }
        }
        return taken;
    }

private:
    static constexpr std::size_t side = 96;

    std::mt19937 random_{1};
    std::normal_distribution<double> normal_;
    std::vector<double> response_;
    std::vector<double> offset_e_;
};

} // namespace

TEST_CASE("photon transfer recovers every parameter of a textbook camera") {
    textbook_camera camera;
    characterize::dataset taken{{}, {camera.take(0, 2)}, camera.take(12500, 16), camera.take(0, 16)};
    taken.bright_pairs.reserve(40);
    for (int step = 1; step <= 40; ++step) taken.bright_pairs.push_back(camera.take(720.0 * step, 2));
    taken.faint_pairs = {camera.take(20, 2), camera.take(200, 2), camera.take(380, 2)};

    const characterize::photon_transfer found(taken);
    CHECK(found.system_gain_dn_per_e == Approx(0.25).epsilon(0.015));
    CHECK(found.quantum_efficiency == Approx(0.4).epsilon(0.015));
    CHECK(found.read_noise_e == Approx(12).epsilon(0.03));
    CHECK(found.saturation_e == Approx(9500).epsilon(0.05)); // The most sensitive pixels clip first.
    CHECK(found.dynamic_range_db == Approx(57.6).margin(0.5));
    CHECK(found.prnu == Approx(0.02).epsilon(0.03));
    CHECK(found.dsnu_e == Approx(5).epsilon(0.05));
    CHECK(found.linearity_error < 0.002);

    // Even the least sensitive pixels are full at step 38.
    characterize::drop_flat_tail(taken);
    CHECK(taken.bright_pairs.size() == Approx(38).margin(1));
    CHECK(taken.bright_pairs.back().photons == 720.0 * 40);
}

} // namespace afesim::test
