#include <afesim/core/detail/serial_answer.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <utility>

namespace afesim::detail {

void serial_answer::abandon() {
    word_ = bits_ = 0;
    reported_ = false;
    driven_ = next_ = floating_bus;
    due_ = long_ago;
}

void serial_answer::observe(picoseconds now, pin_change change, pin_mask undriven) {
    if (change.changed(format_.select)) abandon();
    if (change.is_high(format_.select) || bits_ == format_.word_bits) return;
    if (change.rose(format_.clock))
        return take_bit(now, change.was_high(format_.data), format_.data.value_in(undriven) == 0);

    if (!change.fell(format_.clock) || !format_.is_read(word_) || !format_.value.holds(place())) return;
    driven_ = at(now);
    next_ = (value_of_(format_.address.extract(word_)) >> (place() - format_.value.lsb)) & 1U;
    due_ = now + format_.answer_delay;
}

void serial_answer::take_bit(picoseconds now, bool high, bool is_known) {
    const bus_word own = at(now);
    if (is_known && is_valid(own) && (own != 0) != high && !std::exchange(reported_, true)) {
        log_.report(read_back, now, [&] {
            const unsigned address = format_.address.extract(word_);
            return "The chip answered a read of register " + std::to_string(address) + " with " +
                   hex_text(value_of_(address)) + ", but " + std::string(format_.data.name) +
                   " showed other bits. The driver must let go of the line after the address, and its signal must be "
                   "a resolved one; for a write, the first bit is 0";
        });
    }
    word_ |= (high ? 1U : 0U) << place();
    ++bits_;
}

} // namespace afesim::detail
