#pragma once

#include <afesim/core/detail/register_map.hpp>

#include <optional>

namespace afesim::detail {

struct serial_frame {
    std::uint32_t word = 0;
    std::uint64_t bits = 0; ///< As clocked in, which may be more or fewer than a word has.
    std::uint64_t high_bits = 0;
};

constexpr std::uint32_t reverse_bits(std::uint32_t word, unsigned width) {
    std::uint32_t reversed = 0;
    for (unsigned i = 0; i < width; ++i) reversed |= ((word >> i) & 1U) << (width - 1 - i);
    return reversed;
}

/// The shift register behind a three-wire port.
class serial_port {
public:
    explicit serial_port(const serial_format& format) : format_(format) {}

    pin_mask pins() const { return format_.select.mask() | format_.clock.mask(); }

    /// Returns the frame that this change ends, if any bit was clocked in.
    std::optional<serial_frame> observe(pin_change change) {
        if (change.fell(format_.select)) abandon();
        const bool selected = !change.was_high(format_.select) || !change.is_high(format_.select);
        if (selected && change.rose(format_.clock)) {
            if (bits_ < format_.word_bits || format_.excess == long_frame::last_bits_count)
                shifted_ = shifted_ << 1 | (change.was_high(format_.data) ? 1U : 0U);
            ++bits_;
            high_bits_ += format_.data.value_in(change.before);
        }
        if (!change.rose(format_.select) || bits_ == 0) return std::nullopt;

        const std::uint32_t word = shifted_ & bit_range{0, format_.word_bits}.mask();
        const serial_frame frame{format_.order == bit_order::msb_first ? word : reverse_bits(word, format_.word_bits),
                                 bits_, high_bits_};
        abandon();
        return frame;
    }

    void abandon() {
        shifted_ = 0;
        bits_ = high_bits_ = 0;
    }

private:
    const serial_format& format_;
    std::uint32_t shifted_ = 0;
    std::uint64_t bits_ = 0;
    std::uint64_t high_bits_ = 0;
};

} // namespace afesim::detail
