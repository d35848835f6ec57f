#pragma once

#include <afesim/core/detail/cadence.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace afesim::detail {

/// Up to 16 four-state lines, coded as in sc_lv: values below, and above them a flag that turns 0 into Z and 1 into X.
using bus_word = std::uint32_t;

inline constexpr bus_word floating_bus = 0xffff0000;
inline constexpr bus_word unknown_bus = 0xffffffff;

constexpr std::uint32_t undriven_lines(bus_word word) { return (word >> 16) & ~word & 0xffff; }
constexpr std::uint32_t unknown_lines(bus_word word) { return (word >> 16) & word; }
constexpr bool is_valid(bus_word word) { return word >> 16 == 0; }

/// Z yields to anything, and two levels that differ make X.
constexpr bus_word resolve(bus_word a, bus_word b) {
    const bus_word differing = (a ^ b) & ~((a | b) >> 16) & 0xffff;
    const bus_word unknown = unknown_lines(a) | unknown_lines(b) | differing;
    const bus_word undriven = undriven_lines(a) & undriven_lines(b);
    return ((a | b) & 0xffff) | (unknown | undriven) << 16;
}

/// What a chip puts on its data bus, and when.
class bus_record {
public:
    struct change {
        picoseconds time = never;
        bus_word word = floating_bus;
        picoseconds cause = long_ago; ///< The clock edge that launched a data word; long_ago for any other change.
    };

    /// One of the changes that come in every period of a run.
    struct slot {
        recurring first;
        const std::uint16_t* words = nullptr; ///< Null if the bus is unknown each time.
    };

    /// The bus shows `word` from `time`, in place of whatever was to come from then on.
    void drive(picoseconds time, bus_word word, picoseconds cause = long_ago);
    /// A clocked word: the old one stays for `hold` after the edge, and the bus is unknown from then until `delay`.
    void launch(picoseconds edge, bus_word word, picoseconds hold, picoseconds delay);
    /// `count` periods of changes. The slots are in order of time and span less than a period.
    void drive_run(const slot* slots, std::size_t slot_count, const cadence& period, std::size_t count);
    /// The same for the next comings of an edge.
    void launch_run(picoseconds edge, const cadence& period, const std::uint16_t* words, std::size_t count,
                    picoseconds hold, picoseconds delay);

    /// A change at `time` itself is seen.
    bus_word at(picoseconds time) const;
    /// Reads at `count` comings of each of some times, which are in order and span less than a period.
    void read_run(const recurring* times, std::size_t per_period, std::size_t count, bus_word* out) const;
    /// Frees what no reading from `time` on can need.
    void forget_before(picoseconds time);

    /// For readers that take the changes one by one, from a chip that is driven edge by edge.
    picoseconds next_time() const { return first_ < spans_.size() ? spans_[first_].start : never; }
    change take_next();

private:
    /// A single change, or a run of `count` periods.
    struct span {
        picoseconds start = 0;
        bus_word word = 0;
        picoseconds cause = long_ago;
        std::size_t count = 0;
        std::size_t first_column = 0;
        std::size_t columns = 0;
    };
    struct column {
        recurring first;
        bool varies = false;
        std::size_t first_word = 0;
    };
    struct place {
        const column* words;
        std::size_t index;
    };

    /// What a recurring time finds, for so many periods: one word, or with `words` one after another.
    struct reading {
        bus_word word;
        const std::uint16_t* words;
        std::size_t periods;
    };

    reading read_from(const recurring& time, std::size_t most) const;
    std::size_t spans_until(picoseconds time) const;
    place locate(const span& run, picoseconds time) const;
    bus_word word_at(place where) const;

    std::vector<span> spans_;
    std::size_t first_ = 0;
    std::vector<column> columns_;
    std::vector<std::uint16_t> words_;
    bus_word before_ = floating_bus;
    std::vector<change> coming_; ///< Kept for its memory.
    mutable std::size_t last_found_ = 0;
    std::shared_ptr<const line_jitter> offsets_owner_;
    picoseconds reach_ = 0;
};

} // namespace afesim::detail
