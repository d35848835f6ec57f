// Addenda to the ABI for the Arm Architecture, "Build Attributes".
#include "platforms/mcu/cortex_m/build_attributes.hpp"

#include "platforms/mcu/memory.hpp"

#include <algorithm>
#include <map>

namespace afesim::cortex_m {
namespace {

constexpr std::uint32_t tag_file = 1, tag_cpu_raw_name = 4, tag_cpu_name = 5, tag_cpu_arch = 6, tag_fp_arch = 10,
                        tag_compatibility = 32;
constexpr std::uint32_t armv7 = 10, armv6_m = 11, armv6s_m = 12, armv7e_m = 13, first_fpv5 = 7;

/// Whatever is cut short reads as empty.
class attribute_reader {
public:
    explicit attribute_reader(std::string_view bytes) : rest_(bytes) {}

    bool at_end() const { return rest_.empty(); }

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view text() {
        const std::string_view taken = take(rest_.find('\0'));
        take(1);
        return taken;
    }

    /// ULEB128
    std::uint32_t number() {
        std::uint32_t value = 0;
        for (unsigned shift = 0; !at_end(); shift += 7) {
            const auto byte = static_cast<std::uint8_t>(take(1)[0]);
            if (shift < 32) value |= (byte & 0x7fU) << shift;
            if (byte < 0x80) break;
        }
        return value;
    }

    /// A block whose length comes first, and counts itself and `bytes_before`.
    attribute_reader block(std::uint32_t bytes_before) {
        const std::string_view field = take(4);
        const std::uint32_t length =
            mcu::value_at(reinterpret_cast<const std::uint8_t*>(field.data()), static_cast<unsigned>(field.size()));
        return attribute_reader(take(length - std::min(length, 4 + bytes_before)));
    }

private:
    std::string_view rest_;
};

struct file_attributes {
    std::map<std::uint32_t, std::uint32_t> numbers;
    std::string_view cpu_name;
};

file_attributes read_attributes(attribute_reader list) {
    file_attributes found;
    while (!list.at_end()) {
        const std::uint32_t tag = list.number();
        const bool is_text =
            tag == tag_cpu_raw_name || tag == tag_cpu_name || (tag > tag_compatibility && tag % 2 == 1);
        if (!is_text) found.numbers[tag] = list.number();
        if (!is_text && tag != tag_compatibility) continue;
        const std::string_view text = list.text();
        if (tag == tag_cpu_name) found.cpu_name = text;
    }
    return found;
}

file_attributes find_attributes(attribute_reader section) {
    if (section.take(1) != "A") return {};
    while (!section.at_end()) {
        attribute_reader vendor = section.block(0);
        if (vendor.text() == "aeabi" && vendor.number() == tag_file) return read_attributes(vendor.block(1));
    }
    return {};
}

} // namespace

const mcu::core_model* model_from_attributes(std::string_view section) {
    file_attributes found = find_attributes(attribute_reader(section));
    const std::uint32_t architecture = found.numbers[tag_cpu_arch], fpu = found.numbers[tag_fp_arch];
    switch (architecture) {
    case armv6_m:
    case armv6s_m: return &mcu::cortex_m0_plus;
    case armv7: return fpu == 0 ? &mcu::cortex_m3 : &mcu::cortex_m4;
    case armv7e_m:
        return fpu >= first_fpv5 || found.cpu_name == "Cortex-M7" || found.cpu_name == "cortex-m7" ? &mcu::cortex_m7
                                                                                                   : &mcu::cortex_m4;
    default: return architecture < armv7 ? &mcu::cortex_m4 : nullptr;
    }
}

} // namespace afesim::cortex_m
