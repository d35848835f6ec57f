#include "platforms/imager/detail/plan/firmware_pins.hpp"

#include "platforms/io/config/settings.hpp"
#include "platforms/io/letter_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace afesim::board {
namespace {

/// Reads the keys of [firmware.pins], and sees that no pin is used twice.
class pin_reader {
public:
    explicit pin_reader(io::settings& config) : config_(config) {}

    mcu_pin one(std::string_view signal, std::string name, std::string_view meaning) {
        config_.read_text(key_of(signal), name, meaning);
        return take(key_of(signal), name);
    }

    std::vector<mcu_pin> several(std::string_view signal, std::vector<std::string> names, std::size_t most,
                                 std::string_view meaning) {
        const std::string key = key_of(signal);
        config_.read_texts(key, names, meaning);
        if (names.size() > most) config_.reject(key, fmt::format("must not have more than {} pins", most));
        std::vector<mcu_pin> pins;
        pins.reserve(names.size());
        for (const std::string& name : names) pins.push_back(take(key, name));
        return pins;
    }

private:
    static std::string key_of(std::string_view signal) { return fmt::format("firmware.pins.{}", signal); }

    mcu_pin take(const std::string& key, const std::string& name) {
        if (io::lower_case(name) == "none") return no_pin;
        const std::optional<mcu_pin> pin = parse_mcu_pin(name);
        if (!pin) config_.reject(key, fmt::format("\"{}\" is neither a pin from PA0 to PK7 nor \"none\"", name));
        const auto [user, is_new] = users_.emplace(*pin, key);
        if (is_new) return *pin;
        const bool is_given = config_.has(key);
        config_.reject(is_given ? key : user->second,
                       fmt::format("{} is also the pin of {}; move that, or make it \"none\"", mcu_pin_name(*pin),
                                   is_given ? user->second : key));
    }

    io::settings& config_;
    std::map<mcu_pin, std::string> users_;
};

} // namespace

std::string mcu_pin_name(mcu_pin pin) { return fmt::format("P{}{}", static_cast<char>('A' + pin / 16), pin % 16); }

std::optional<mcu_pin> parse_mcu_pin(std::string_view name) {
    constexpr int pins_missing_in_port_k = 8;
    const std::string wanted = io::upper_case(name);
    if (wanted.size() < 3 || wanted[1] < 'A') return std::nullopt;
    const mcu_pin first = 16 * (wanted[1] - 'A');
    for (mcu_pin pin = first; pin < std::min(first + 16, mcu_pin_count - pins_missing_in_port_k); ++pin)
        if (mcu_pin_name(pin) == wanted) return pin;
    return std::nullopt;
}

firmware_pins read_firmware_pins(io::settings& config) {
    pin_reader reader(config);
    firmware_pins pins;
    pins.lines.fill(no_pin);
    pins.lines[AFE_LINE_SELECT] = reader.one("select", "PB12", "The STM32's pin for the chip's select");
    pins.lines[AFE_LINE_CLOCK] = reader.one("serial_clock", "PB13", "For its serial clock");
    pins.lines[AFE_LINE_DATA] = reader.one("data_to_chip", "PB15", "For its serial data");
    pins.data_from_chip = reader.one("data_from_chip", "PB14", "A second pin on that line, which only reads");
    pins.lines[AFE_LINE_RESET] = reader.one("reset", "PB0", "For its reset");
    pins.lines[AFE_LINE_STANDBY] = reader.one("standby", "PB1", "For its standby");
    pins.lines[AFE_LINE_BUS_REQUEST] = reader.one("bus_request", "none", "For SYNCH or OEB");
    pins.lines[AFE_LINE_WRITE] = reader.one("write", "none", "For a parallel port's write strobe");
    pins.lines[AFE_LINE_READ] = reader.one("read", "none", "For its read strobe");

    const auto read_group = [&](std::string_view signal, afe_line first, std::size_t most, std::string_view meaning) {
        const std::vector<mcu_pin> group = reader.several(signal, {}, most, meaning);
        std::copy(group.begin(), group.end(), pins.lines.begin() + first);
    };
    read_group("address", AFE_LINE_ADDRESS0, 3, "For its address, from bit 0");
    read_group("bus", AFE_LINE_BUS0, 8, "For its data, from bit 0");
    read_group("multiplexer", AFE_LINE_MUX0, 3, "For MCTL1, MCTL2 and EXT_MCTL");

    pins.hsync = reader.one("hsync", "PA4", "For the line sync");
    pins.vsync = reader.one("vsync", "PB7", "For the frame sync");
    pins.pixel_clock = reader.one("pixel_clock", "PA6", "For the pixel clock");
    pins.data =
        reader.several("data", {"PC6", "PC7", "PC8", "PC9", "PC11", "PB6", "PB8", "PB9", "PC10", "PC12", "PB5", "PD2"},
                       14, "For the chip's codes, from bit 0");
    return pins;
}

} // namespace afesim::board
