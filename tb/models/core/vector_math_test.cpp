#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/vector_math.hpp>

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("a decay filter follows its recurrence at any decay and length") {
    const double decay = GENERATE(0.0, 0.05, 0.21, 0.9, 0.9998, 1.0);
    const std::size_t count = GENERATE(1U, 12U, 13U, 31U, 32U, 33U, 1027U);
    std::vector<float> in(count);
    for (std::size_t i = 0; i < count; ++i) in[i] = static_cast<float>((1.001 - decay) * detail::uniform_at(1, i));
    std::vector<float> out(count);
    detail::decay_filter({in.data(), 1}, 0, decay, 0.7, count, out.data());

    double exact = 0.7;
    double worst = 0;
    for (std::size_t i = 0; i < count; ++i) {
        exact = decay * exact + in[i];
        worst = std::max(worst, std::abs(out[i] - exact));
    }
    CHECK(worst < 3e-7);
}

} // namespace afesim::test
