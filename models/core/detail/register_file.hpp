#pragma once

#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/register_map.hpp>

#include <array>

namespace afesim::detail {

/// The contents of a chip's registers. Bits that belong to no field are not kept.
class register_file {
public:
    static constexpr unsigned max_addresses = 16;
    static constexpr unsigned max_banks = 4;

    explicit register_file(const register_map& map) : map_(&map) { reset(); }

    void reset() {
        for (const register_info& each : map_->registers) values_[each.address].fill(map_->reset_value(each.address));
        stored_ = 0;
    }

    /// The arbitrary contents of a chip that has had no reset.
    void scramble(noise_key key) {
        for (const register_info& each : map_->registers)
            for (unsigned bank = 0; bank < each.banks; ++bank)
                store(each.address, bank, static_cast<std::uint32_t>(derive(key, each.address * max_banks + bank)));
    }

    /// The copy that an access to `address` reaches now. It may lie past the register's last one.
    unsigned bank_of(unsigned address) const {
        return map_->bank_select != nullptr && map_->find(address)->banks > 1 ? get(*map_->bank_select) : 0;
    }

    void store(unsigned address, unsigned bank, std::uint32_t value) {
        values_[address][bank] = value & map_->field_mask(address);
        stored_ |= std::uint64_t{1} << (address * max_banks + bank);
    }
    /// Whether anything has been stored there since the last reset.
    bool was_stored(unsigned address, unsigned bank = 0) const {
        return ((stored_ >> (address * max_banks + bank)) & 1U) != 0;
    }
    std::uint32_t value(unsigned address, unsigned bank = 0) const { return values_[address][bank]; }
    unsigned get(const field& part, unsigned bank = 0) const { return part.place.extract(value(part.address, bank)); }
    bool is_set(const field& part) const { return get(part) != 0; }

private:
    const register_map* map_;
    std::array<std::array<std::uint32_t, max_banks>, max_addresses> values_{};
    std::uint64_t stored_ = 0;
};

} // namespace afesim::detail
