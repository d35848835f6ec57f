#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::io::detail {

/// Finds a VCD identifier's channel. Every value change needs this, so identifiers of up to eight characters, which is
/// what tools write, are packed into the keys of a flat hash table.
class identifier_table {
public:
    static constexpr std::uint32_t absent = ~std::uint32_t{0};

    std::uint32_t find(std::string_view identifier) const {
        if (identifier.size() <= sizeof(std::uint64_t)) return slots_[slot_of(pack(identifier))].channel;
        const auto found = long_ones_.find(identifier);
        return found == long_ones_.end() ? absent : found->second;
    }

    void add(std::string_view identifier, std::uint32_t channel);
    /// Some other identifier begins with this one.
    bool has_longer(std::string_view identifier) const;

private:
    struct slot {
        std::uint64_t key = 0;
        std::uint32_t channel = absent;
    };

    static std::uint64_t pack(std::string_view identifier) {
        std::uint64_t key = 0;
        for (const char c : identifier) key = key << 8 | static_cast<unsigned char>(c);
        return key;
    }

    std::size_t slot_of(std::uint64_t key) const {
        const std::size_t mask = (std::size_t{1} << size_bits_) - 1;
        std::size_t at = (key * 0x9E3779B97F4A7C15) >> (64 - size_bits_);
        while (slots_[at].key != key && slots_[at].key != 0) at = (at + 1) & mask;
        return at;
    }

    unsigned size_bits_ = 8;
    std::vector<slot> slots_ = std::vector<slot>(std::size_t{1} << size_bits_);
    std::size_t used_ = 0;
    std::map<std::string, std::uint32_t, std::less<>> long_ones_;
};

} // namespace afesim::io::detail
