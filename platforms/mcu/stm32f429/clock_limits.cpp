#include "platforms/mcu/stm32f429/clock_limits.hpp"

#include <afesim/core/detail/parameter.hpp>
#include <fmt/core.h>

#include <cmath>

namespace afesim::mcu::stm32 {
namespace {

constexpr double hz_per_wait_state = 30e6;
/// By voltage scale, and then without and with over-drive.
constexpr double max_hclk_hz[3][2] = {{168e6, 180e6}, {144e6, 168e6}, {120e6, 120e6}};
constexpr double max_pclk1_hz[2] = {42e6, 45e6};
/// A frequency that comes of dividing by 3 must not miss its limit by a rounding.
constexpr double rounding_hz = 1;

} // namespace

std::string hertz_text(double frequency_hz) { return detail::quantity_text(frequency_hz, detail::unit::hertz); }

std::string pll_problem(const pll_setting& pll) {
    if (pll.m < 2 || pll.n < 50 || pll.n > 432)
        return fmt::format("PLLM is {} and PLLN is {}; they must be from 2 to 63 and from 50 to 432", pll.m, pll.n);
    if (pll.vco_input_hz() < 0.95e6 || pll.vco_input_hz() > 2.1e6)
        return fmt::format("PLLM = {} divides the source of {} to {}, where the VCO needs 1 to 2 MHz", pll.m,
                           hertz_text(pll.source_hz), hertz_text(pll.vco_input_hz()));
    if (pll.vco_hz() < 100e6 - rounding_hz || pll.vco_hz() > 432e6 + rounding_hz)
        return fmt::format("PLLN = {} asks the VCO for {}, outside 100 to 432 MHz", pll.n, hertz_text(pll.vco_hz()));
    return {};
}

std::string flash_problem(double hclk_hz, unsigned wait_states) {
    const auto needed = static_cast<unsigned>(std::floor((hclk_hz - rounding_hz) / hz_per_wait_state));
    if (wait_states >= needed) return {};
    return fmt::format("HCLK at {} with {} wait states, where the flash needs {}: raise LATENCY in FLASH_ACR first",
                       hertz_text(hclk_hz), wait_states, needed);
}

std::string hclk_problem(double hclk_hz, unsigned voltage_scale, bool over_drive) {
    const double limit_hz = max_hclk_hz[voltage_scale - 1][over_drive ? 1 : 0];
    if (hclk_hz <= limit_hz + rounding_hz) return {};
    return fmt::format("HCLK at {}, above the {} of voltage scale {} {} over-drive", hertz_text(hclk_hz),
                       hertz_text(limit_hz), voltage_scale, over_drive ? "with" : "without");
}

std::string pclk_problem(unsigned apb, double pclk_hz, bool over_drive) {
    const double limit_hz = apb * max_pclk1_hz[over_drive ? 1 : 0];
    if (pclk_hz <= limit_hz + rounding_hz) return {};
    return fmt::format("APB{0} at {1}, above its {2}: raise the prescaler PPRE{0}", apb, hertz_text(pclk_hz),
                       hertz_text(limit_hz));
}

} // namespace afesim::mcu::stm32
