#pragma once

#include <string_view>

namespace afesim::mcu::stm32 {

/// The pins that can carry a peripheral's signal, as the alternate function of this number.
struct function_row {
    std::string_view signal;
    unsigned number;
    std::string_view pins;
};

// clang-format off
inline constexpr function_row function_table[] = {
    {"SPI1_NSS", 5, "PA4 PA15"},      {"SPI1_SCK", 5, "PA5 PB3"},
    {"SPI1_MISO", 5, "PA6 PB4"},      {"SPI1_MOSI", 5, "PA7 PB5"},
    {"SPI2_NSS", 5, "PB9 PB12 PI0"},  {"SPI2_SCK", 5, "PB10 PB13 PD3 PI1"},
    {"SPI2_MISO", 5, "PB14 PC2 PI2"}, {"SPI2_MOSI", 5, "PB15 PC3 PI3"},
    {"SPI3_NSS", 6, "PA4 PA15"},      {"SPI3_SCK", 6, "PB3 PC10"},
    {"SPI3_MISO", 6, "PB4 PC11"},     {"SPI3_MOSI", 6, "PB5 PC12"},       {"SPI3_MOSI", 5, "PD6"},
    {"SPI4_NSS", 5, "PE4 PE11"},      {"SPI4_SCK", 5, "PE2 PE12"},
    {"SPI4_MISO", 5, "PE5 PE13"},     {"SPI4_MOSI", 5, "PE6 PE14"},
    {"SPI5_NSS", 5, "PF6 PH5"},       {"SPI5_SCK", 5, "PF7 PH6"},
    {"SPI5_MISO", 5, "PF8 PH7"},      {"SPI5_MOSI", 5, "PF9 PF11"},
    {"SPI6_NSS", 5, "PG8"},           {"SPI6_SCK", 5, "PG13"},
    {"SPI6_MISO", 5, "PG12"},         {"SPI6_MOSI", 5, "PG14"},

    {"USART1_TX", 7, "PA9 PB6"},      {"USART2_TX", 7, "PA2 PD5"},        {"USART3_TX", 7, "PB10 PC10 PD8"},
    {"UART4_TX", 8, "PA0 PC10"},      {"UART5_TX", 8, "PC12"},            {"USART6_TX", 8, "PC6 PG14"},
    {"UART7_TX", 8, "PE8 PF7"},       {"UART8_TX", 8, "PE1"},

    {"DCMI_HSYNC", 13, "PA4 PH8"},    {"DCMI_VSYNC", 13, "PB7 PG9 PI5"},  {"DCMI_PIXCLK", 13, "PA6"},
    {"DCMI_D0", 13, "PA9 PC6 PH9"},        {"DCMI_D1", 13, "PA10 PC7 PH10"},
    {"DCMI_D2", 13, "PC8 PE0 PG10 PH11"},  {"DCMI_D3", 13, "PC9 PE1 PG11 PH12"},
    {"DCMI_D4", 13, "PC11 PE4 PH14"},      {"DCMI_D5", 13, "PB6 PD3 PI4"},
    {"DCMI_D6", 13, "PB8 PE5 PI6"},        {"DCMI_D7", 13, "PB9 PE6 PI7"},
    {"DCMI_D8", 13, "PC10 PH6 PI1"},       {"DCMI_D9", 13, "PC12 PH7 PI2"},
    {"DCMI_D10", 13, "PB5 PD6 PI3"},       {"DCMI_D11", 13, "PD2 PF10 PH15"},
    {"DCMI_D12", 13, "PF11 PG6"},          {"DCMI_D13", 13, "PG7 PG15 PI0"},
};
// clang-format on

} // namespace afesim::mcu::stm32
