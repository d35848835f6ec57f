#include "platforms/io/capture/vcd/identifier_table.hpp"

#include <utility>

namespace afesim::io::detail {

void identifier_table::add(std::string_view identifier, std::uint32_t channel) {
    if (identifier.size() > sizeof(std::uint64_t)) {
        long_ones_.emplace(identifier, channel);
        return;
    }
    if (++used_ * 2 > slots_.size()) {
        ++size_bits_;
        for (const slot& old : std::exchange(slots_, std::vector<slot>(slots_.size() * 2)))
            if (old.key != 0) slots_[slot_of(old.key)] = old;
    }
    const std::uint64_t key = pack(identifier);
    slots_[slot_of(key)] = {key, channel};
}

bool identifier_table::has_longer(std::string_view identifier) const {
    const auto after = long_ones_.upper_bound(identifier);
    if (after != long_ones_.end() && after->first.compare(0, identifier.size(), identifier) == 0) return true;
    if (identifier.size() >= sizeof(std::uint64_t)) return false;
    const std::uint64_t start = pack(identifier);
    for (const slot& other : slots_)
        for (std::uint64_t key = other.key >> 8; key != 0; key >>= 8)
            if (key == start) return true;
    return false;
}

} // namespace afesim::io::detail
