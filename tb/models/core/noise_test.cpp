#include <afesim/afe/detail/adc.hpp>
#include <afesim/core/detail/noise.hpp>

#include <catch2/catch.hpp>
#include <hwy/highway.h>

#include <cmath>
#include <map>

namespace afesim::detail {
namespace {

std::vector<float> normals(noise_key key, std::size_t count, std::uint64_t first = 0) {
    gaussian_stream stream(key);
    const float* run = stream.run(first, count);
    return {run, run + count};
}

std::vector<float> poisson_sample(float mean, std::size_t count) {
    const std::vector<float> means(count, mean);
    std::vector<float> counts(count);
    draw_poisson(1, means.data(), normals(2, count).data(), 1e9F, count, counts.data());
    return counts;
}

template <class Function>
double mean_over(std::size_t count, const Function& term) {
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) sum += term(i);
    return sum / static_cast<double>(count);
}

} // namespace

TEST_CASE("the normal stream has the moments and the tails of a normal distribution") {
    constexpr std::size_t count = 1'000'000;
    const std::vector<float> z = normals(source_key(1, "test"), count);
    CHECK(mean_over(count, [&](std::size_t i) { return z[i]; }) == Approx(0).margin(0.004));
    CHECK(mean_over(count, [&](std::size_t i) { return z[i] * z[i]; }) == Approx(1).margin(0.006));
    CHECK(mean_over(count, [&](std::size_t i) { return std::pow(z[i], 4); }) == Approx(3).margin(0.04));
    CHECK(mean_over(count, [&](std::size_t i) { return z[i] > 1; }) == Approx(0.158655).epsilon(0.01));
    CHECK(mean_over(count, [&](std::size_t i) { return z[i] < -3; }) == Approx(0.00135).epsilon(0.11));
}

TEST_CASE("normal numbers are uncorrelated between positions, sources and seeds") {
    constexpr std::size_t count = 200'000;
    constexpr double four_sigma = 0.009;
    const std::vector<float> z = normals(source_key(1, "a"), 2 * count);
    for (const std::size_t lag : {1U, 2U, 16U, 32U, 1268U, 32768U})
        CHECK(mean_over(count, [&](std::size_t i) { return z[i] * z[i + lag]; }) == Approx(0).margin(four_sigma));
    for (const noise_key key : {source_key(2, "a"), source_key(1, "b")}) {
        const std::vector<float> other = normals(key, count);
        CHECK(mean_over(count, [&](std::size_t i) { return z[i] * other[i]; }) == Approx(0).margin(four_sigma));
    }
}

TEST_CASE("a draw depends on its position, not on the order of asking") {
    const std::uint64_t first = GENERATE(std::uint64_t{32700}, (std::uint64_t{1} << 40) - 7);
    const std::vector<float> run = normals(5, 700, first);
    gaussian_stream stream(5);
    for (std::size_t i = 700; i-- > 0;) REQUIRE(stream.at(first + i) == run[i]);

    gaussian_stream in_runs(5);
    for (std::size_t from = 0, count = 1; from + count <= 700; from += count, count *= 3) {
        const float* part = in_runs.run(first + from, count);
        REQUIRE(std::equal(part, part + count, run.data() + from));
    }
}

TEST_CASE("counts follow the Poisson distribution, at small means too") {
    const float mean = GENERATE(0.05F, 1.0F, 7.5F, 23.0F, 25.0F, 100.0F);
    constexpr std::size_t count = 200'000;
    std::map<float, double> seen;
    for (const float drawn : poisson_sample(mean, count)) ++seen[drawn];

    double chi_squared = 0;
    int cells = 0;
    for (const auto& [k, observed] : seen) {
        REQUIRE(k == std::floor(k));
        const double expected = count * std::exp(k * std::log(mean) - mean - std::lgamma(k + 1.0));
        REQUIRE(expected > 1e-3);
        if (expected < 10) continue;
        chi_squared += (observed - expected) * (observed - expected) / expected;
        ++cells;
    }
    CHECK(chi_squared < cells + 4 * std::sqrt(2.0 * cells));
}

TEST_CASE("every instruction set gives the same noise and the same codes") {
    const adc converter(16, 0.8, 6, 3);
    std::vector<float> ramp(3001);
    for (std::size_t i = 0; i < ramp.size(); ++i) ramp[i] = 22.37F * static_cast<float>(i) - 500;
    const std::vector<float> best = normals(9, 5000);

    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        INFO(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        CHECK_THAT(normals(9, 5000), Catch::Approx(best).margin(2e-5));
        std::vector<std::uint16_t> codes(ramp.size());
        converter.convert(ramp.data(), ramp.size(), codes.data());
        for (std::size_t i = 0; i < ramp.size(); ++i) REQUIRE(std::abs(codes[i] - converter.convert(ramp[i])) <= 1);
        CHECK(codes.front() == 0);
        CHECK(codes.back() == 65535);
    }
    hwy::SetSupportedTargetsForTest(0);
}

} // namespace afesim::detail
