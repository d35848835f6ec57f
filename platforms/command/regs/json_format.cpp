#include "platforms/command/regs/chip_formats.hpp"
#include "platforms/command/regs/wording.hpp"

#include <nlohmann/json.hpp>

namespace afesim::regs {
namespace {

using node = nlohmann::ordered_json;

node place_node(const detail::bit_range& place) { return {{"lsb", place.lsb}, {"width", place.width}}; }

node port_node(const detail::chip_description& chip) {
    if (!chip.serial) return {{"kind", "parallel"}};
    const detail::serial_format& port = *chip.serial;
    node result{{"kind", "serial"},
                {"select", port.select.name},
                {"clock", port.clock.name},
                {"data", port.data.name},
                {"word_bits", port.word_bits},
                {"lsb_first", port.order == detail::bit_order::lsb_first},
                {"max_clock_hz", max_clock_hz(port) != 0 ? node(max_clock_hz(port)) : node()},
                {"address", place_node(port.address)},
                {"value", place_node(port.value)}};
    if (port.read_flag.width != 0) result["read_flag"] = place_node(port.read_flag);
    return result;
}

node field_node(const detail::field& part) {
    constexpr const char* uses[] = {"modelled", "stored", "test"};
    node result{{"name", part.name},         {"lsb", part.place.lsb}, {"width", part.place.width},
                {"mask", part.place.mask()}, {"reset", part.reset},   {"use", uses[static_cast<int>(part.use)]},
                {"meaning", part.meaning}};
    if (!part.quantity) return result;
    result["quantity"] = {{"unit", part.quantity_unit},
                          {"at_zero", part.quantity(0)},
                          {"at_reset", part.quantity(part.reset)},
                          {"at_top", part.quantity(top_code(part))}};
    return result;
}

} // namespace

std::string json(const detail::chip_description& chip) {
    const detail::register_map& map = chip.registers;
    node registers = node::array();
    for (const detail::register_info& entry : map.registers) {
        node fields = node::array();
        for (const detail::field& part : fields_of(map, entry)) fields.push_back(field_node(part));
        registers.push_back({{"name", entry.name},
                             {"address", entry.address},
                             {"reset", map.reset_value(entry.address)},
                             {"banks", entry.banks},
                             {"meaning", entry.meaning},
                             {"fields", std::move(fields)}});
    }
    const node document{{"format", 1},
                        {"chip", chip.name},
                        {"title", chip.title},
                        {"data_bits", map.data_bits},
                        {"readable", map.readable},
                        {"bank_select", map.bank_select ? node(map.bank_select->name) : node()},
                        {"port", port_node(chip)},
                        {"registers", std::move(registers)}};
    return document.dump(2) + "\n";
}

} // namespace afesim::regs
