#pragma once

#include <string>

// The limits of the clock tree at a supply of 2.7 V or more. Each function returns what is wrong, or nothing.
namespace afesim::mcu::stm32 {

struct pll_setting {
    double source_hz;
    unsigned m, n, p;

    double vco_input_hz() const { return source_hz / m; }
    double vco_hz() const { return vco_input_hz() * n; }
    double output_hz() const { return vco_hz() / p; }
};

std::string pll_problem(const pll_setting& pll);
std::string flash_problem(double hclk_hz, unsigned wait_states);
std::string hclk_problem(double hclk_hz, unsigned voltage_scale, bool over_drive);
/// `apb` is 1 or 2.
std::string pclk_problem(unsigned apb, double pclk_hz, bool over_drive);

/// "168 MHz"
std::string hertz_text(double frequency_hz);

} // namespace afesim::mcu::stm32
