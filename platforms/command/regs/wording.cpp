#include "platforms/command/regs/wording.hpp"

#include "platforms/io/letter_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace afesim::regs {

std::string bits_text(const detail::bit_range& place) {
    return place.width == 1 ? std::to_string(place.lsb) : fmt::format("{}:{}", place.lsb + place.width - 1, place.lsb);
}

std::string identifier(std::string_view name) {
    std::string result;
    bool separated = false;
    for (const char letter : io::upper_case(name)) {
        const bool kept = std::isalnum(static_cast<unsigned char>(letter)) != 0;
        if (kept && separated && !result.empty()) result += '_';
        if (kept) result += letter;
        separated = !kept;
    }
    return result;
}

std::vector<detail::field> fields_of(const detail::register_map& map, const detail::register_info& entry) {
    std::vector<detail::field> found;
    std::copy_if(map.fields.begin(), map.fields.end(), std::back_inserter(found),
                 [&](const detail::field& part) { return part.address == entry.address; });
    std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.place.lsb < b.place.lsb; });
    return found;
}

std::uint32_t top_code(const detail::field& part) { return part.place.mask() >> part.place.lsb; }

std::string description_of(const detail::field& part) {
    std::string text(part.meaning);
    const auto amount = [&](unsigned code) {
        return fmt::format("{:.4g}{}{}", part.quantity(code), part.quantity_unit.empty() ? "" : " ",
                           part.quantity_unit);
    };
    if (part.quantity) text += fmt::format(" ({} at 0, {} at {})", amount(0), amount(top_code(part)), top_code(part));
    if (part.use == detail::field_use::test) text += " (must keep its reset value)";
    if (part.use == detail::field_use::stored) text += " (the model only stores it)";
    return text;
}

std::string description_of(const detail::register_map& map, const detail::register_info& entry) {
    if (entry.banks == 1 || !map.bank_select) return std::string(entry.meaning);
    return fmt::format("{} ({} copies, chosen by {})", entry.meaning, entry.banks, map.bank_select->name);
}

std::int64_t max_clock_hz(const detail::serial_format& port) {
    return port.min_clock_period > 0 ? 1000_ms / port.min_clock_period : 0;
}

} // namespace afesim::regs
