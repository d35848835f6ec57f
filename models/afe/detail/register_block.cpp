#include <afesim/afe/detail/register_block.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <algorithm>

namespace afesim::detail {
namespace {

const field* disturbed_test_field(const register_map& map, unsigned address, std::uint32_t value) {
    for (const field& part : map.fields)
        if (part.address == address && part.use == field_use::test && part.place.extract(value) != part.reset)
            return &part;
    return nullptr;
}

std::uint32_t stray_bits(const register_map& map, unsigned address, std::uint32_t value) {
    return map.spare_bits_fixed ? value & ~map.field_mask(address) : 0;
}

std::uint32_t contents(const register_file& file, unsigned address) {
    return file.value(address, file.bank_of(address));
}

} // namespace

register_block::register_block(const chip_description& chip, unsigned delay_clocks, diagnostic_log& log)
    : chip_(chip), delay_clocks_(delay_clocks), log_(log), written_(chip.registers), acting_(chip.registers) {}

/// The likeliest cause of a nonsensical word is that its bits were sent from the wrong end.
std::string register_block::bit_order_hint(unsigned address, std::uint32_t value) const {
    if (chip_.serial == nullptr) return {};
    const serial_format& format = *chip_.serial;
    const std::uint32_t reversed = reverse_bits(format.pack(address, value), format.word_bits);
    const register_info* meant = chip_.registers.find(format.address.extract(reversed));
    const std::uint32_t meant_value = format.value.extract(reversed);
    if (meant == nullptr || stray_bits(chip_.registers, meant->address, meant_value) != 0 ||
        disturbed_test_field(chip_.registers, meant->address, meant_value) != nullptr)
        return {};
    return ". In reverse, the word would write " + hex_text(meant_value) + " to " + std::string(meant->name) +
           ": the port takes the " + (format.order == bit_order::msb_first ? "most" : "least") +
           " significant bit first";
}

bool register_block::accept(picoseconds now, const serial_frame& frame) {
    const serial_format& format = *chip_.serial;
    if (frame.bits >= format.word_bits)
        return !format.is_read(frame.word) &&
               accept(now, format.address.extract(frame.word), format.value.extract(frame.word));
    log_.report(short_frame, now, [&] {
        return "A serial frame had " + std::to_string(frame.bits) + " bits, not " + std::to_string(format.word_bits) +
               ", and changed no register";
    });
    return false;
}

bool register_block::accept(picoseconds now, unsigned address, std::uint32_t value) {
    const register_map& map = chip_.registers;
    const register_info* target = map.find(address);
    const auto subject = [&] {
        return "The write of " + hex_text(value) + " to " +
               (target != nullptr ? std::string(target->name) : "address " + std::to_string(address));
    };
    if (target == nullptr || written_.bank_of(address) >= target->banks) {
        log_.report(undefined_address, now, [&] {
            if (target == nullptr) return subject() + " reached no register" + bit_order_hint(address, value);
            return subject() + " reached no register, as " + std::string(map.bank_select->name) + " is reserved";
        });
        return false;
    }
    if (value >> map.data_bits != 0) {
        log_.report(value_too_wide, now,
                    [&] { return subject() + " was cut to the port's " + std::to_string(map.data_bits) + " bits"; });
        value &= bit_range{0, map.data_bits}.mask();
    }
    if (const std::uint32_t stray = stray_bits(map, address, value)) {
        log_.report(fixed_bits, now, [&] {
            return subject() + " set bits " + hex_text(stray) + ", which must be 0" + bit_order_hint(address, value);
        });
    }
    if (const field* test = disturbed_test_field(map, address, value)) {
        log_.report(test_bits, now, [&] {
            return subject() + " set the test field " + std::string(test->name) + bit_order_hint(address, value);
        });
    }

    const unsigned bank = written_.bank_of(address);
    writes_.push_back({now, never, address, bank, value, written_.value(address, bank)});
    clocks_to_go_.push_back(delay_clocks_);
    written_.store(address, bank, value);
    return true;
}

std::vector<register_write> register_block::take_oldest_writes(std::size_t count) {
    for (; first_pending_ < count; ++first_pending_) {
        const register_write& write = writes_[first_pending_];
        acting_.store(write.address, write.bank, write.value);
        clocks_to_go_.pop_front();
    }
    const auto end = writes_.begin() + static_cast<std::ptrdiff_t>(count);
    std::vector<register_write> oldest(writes_.begin(), end);
    writes_.erase(writes_.begin(), end);
    first_pending_ -= count;
    return oldest;
}

void register_block::count_clock(picoseconds now) {
    for (std::size_t i = 0; i < clocks_to_go_.size(); ++i)
        if (writes_[first_pending_ + i].time < now && clocks_to_go_[i] != 0) --clocks_to_go_[i];
}

const register_write* register_block::take_effect(picoseconds now) {
    if (!has_pending() || clocks_to_go_.front() != 0) return nullptr;
    clocks_to_go_.pop_front();
    register_write& write = writes_[first_pending_++];
    write.effective_time = now;
    // A debugger may have changed the register while its last write was waiting, and then has the last word.
    const bool is_last = std::none_of(
        writes_.begin() + static_cast<std::ptrdiff_t>(first_pending_), writes_.end(),
        [&](const register_write& later) { return later.address == write.address && later.bank == write.bank; });
    acting_.store(write.address, write.bank, is_last ? written_.value(write.address, write.bank) : write.value);
    return &write;
}

void register_block::queue(const queued_write& write) {
    const auto later = std::upper_bound(queue_.begin(), queue_.end(), write,
                                        [](const queued_write& a, const queued_write& b) { return a.time < b.time; });
    queue_.insert(later, write);
}

register_block::queued_write register_block::take_queued() {
    queued_write next = queue_.front();
    queue_.pop_front();
    if (chip_.registers.find(next.address) != nullptr)
        next.value = masked_word{next.value, next.mask}.merged_into(contents(written_, next.address));
    return next;
}

void register_block::store_queued(register_file& file, const queued_write& write) const {
    if (chip_.registers.find(write.address) == nullptr) return;
    file.store(write.address, file.bank_of(write.address),
               masked_word{write.value, write.mask}.merged_into(contents(file, write.address)));
}

std::uint32_t register_block::read(picoseconds time, unsigned address) const {
    register_file then = written_;
    for (const queued_write& write : queue_)
        if (write.time <= time) store_queued(then, write);
    return contents(then, address);
}

std::uint32_t register_block::peek(unsigned address) const {
    register_file latest = written_;
    for (const queued_write& write : queue_)
        if (!write.is_hidden) store_queued(latest, write);
    return contents(latest, address);
}

void register_block::hide_queued(unsigned address) {
    const field* pointer = chip_.registers.find(address)->banks > 1 ? chip_.registers.bank_select : nullptr;
    for (queued_write& write : queue_)
        if (write.address == address || (pointer != nullptr && write.address == pointer->address))
            write.is_hidden = true;
}

void register_block::overwrite(unsigned address, unsigned bank, std::uint32_t value) {
    written_.store(address, bank, value);
    acting_.store(address, bank, value);
}

void register_block::drop_pending() {
    first_pending_ = writes_.size();
    clocks_to_go_.clear();
}

void register_block::reset() {
    drop_pending();
    written_.reset();
    acting_.reset();
}

void register_block::scramble(noise_key key) {
    drop_pending();
    written_.scramble(key);
    acting_.scramble(key);
}

} // namespace afesim::detail
