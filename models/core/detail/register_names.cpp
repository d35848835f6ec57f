#include <afesim/core/detail/register_names.hpp>

#include <afesim/core/detail/suggest.hpp>

#include <stdexcept>

namespace afesim::detail {

named_bits find_named_bits(const register_map& map, const std::string& owner, const std::string& name) {
    std::vector<std::string> known;
    for (const register_info& each : map.registers) {
        if (same_name(each.name, name)) return {each.address, {0, map.data_bits}};
        known.emplace_back(each.name);
    }

    std::vector<named_bits> matches;
    std::string match_names;
    for (const field& part : map.fields) {
        known.push_back(std::string(map.find(part.address)->name) + "." + std::string(part.name));
        if (!same_name(known.back(), name) && !same_name(part.name, name)) continue;
        matches.push_back({part.address, part.place});
        match_names += (match_names.empty() ? "" : ", ") + known.back();
    }
    if (matches.size() == 1) return matches.front();
    if (!matches.empty()) throw std::invalid_argument(owner + " has several fields named " + name + ": " + match_names);

    for (const field& part : map.fields) known.emplace_back(part.name);
    std::string hint = did_you_mean(name, known);
    if (hint.empty()) {
        for (const register_info& each : map.registers)
            hint.append(hint.empty() ? "; its registers are " : ", ").append(each.name);
    }
    throw std::invalid_argument(owner + " has no register or field named " + name + hint);
}

std::vector<register_description> describe_registers(const register_map& map) {
    std::vector<register_description> all;
    for (const register_info& each : map.registers) {
        all.push_back({std::string(each.name),
                       each.address,
                       each.banks,
                       map.reset_value(each.address),
                       std::string(each.meaning),
                       {}});
        for (const field& part : map.fields) {
            if (part.address != each.address) continue;
            all.back().fields.push_back(
                {std::string(part.name), part.place.lsb, part.place.width, part.reset, std::string(part.meaning)});
        }
    }
    return all;
}

} // namespace afesim::detail
