#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace afesim::detail {

/// The words on their way through a converter. The latency, which is under 32, may differ from call to call.
class pipeline {
public:
    /// Takes a word and returns the one taken `latency` calls before.
    std::uint16_t shift(std::uint16_t word, std::size_t latency) {
        words_[taken_ % depth] = word;
        return words_[(taken_++ - latency) % depth];
    }

    /// The same for a run, in place.
    void shift(std::uint16_t* words, std::size_t count, std::size_t latency) {
        if (count < depth) {
            for (std::size_t i = 0; i < count; ++i) words[i] = shift(words[i], latency);
            return;
        }
        std::array<std::uint16_t, 2 * depth> twice;
        std::copy(words_.begin(), words_.end(), std::copy(words_.begin(), words_.end(), twice.begin()));
        const std::uint16_t* oldest = twice.data() + (taken_ - latency) % depth;
        std::copy_n(words + count - depth, depth, words_.begin());
        taken_ = 0;
        std::copy_backward(words, words + count - latency, words + count);
        std::copy_n(oldest, latency, words);
    }

    /// The same for `count` periods of `width` words, which are held as one array for each place in the period.
    void shift(const std::uint16_t* const* in, std::uint16_t* const* out, std::size_t width, std::size_t count,
               std::size_t latency) {
        const std::size_t head = std::min(count, (latency + width - 1) / width);
        for (std::size_t i = 0; i < head; ++i)
            for (std::size_t place = 0; place < width; ++place) out[place][i] = shift(in[place][i], latency);
        for (std::size_t place = 0; place < width && head < count; ++place) {
            const std::size_t first = head * width + place - latency;
            std::copy_n(in[first % width] + first / width, count - head, out[place] + head);
        }
        for (std::size_t i = std::max(head, count - std::min(count, depth / width + 1)); i < count; ++i)
            for (std::size_t place = 0; place < width; ++place) shift(in[place][i], 0);
    }

    void fill(std::uint16_t word) { words_.fill(word); }

private:
    static constexpr std::size_t depth = 32;

    std::array<std::uint16_t, depth> words_{};
    std::size_t taken_ = 0;
};

/// A control level that travels beside the words, such as blanking.
class flag_pipeline {
public:
    bool shift(bool flag, std::size_t latency) {
        flags_ = flags_ << 1 | (flag ? 1U : 0U);
        return ((flags_ >> latency) & 1U) != 0;
    }

    /// Takes `flag` once for each word, and replaces the words at which a set flag comes out.
    void replace(bool flag, std::size_t latency, std::uint16_t* words, std::size_t count, std::uint16_t replacement) {
        const std::uint64_t steady = flag ? ~std::uint64_t{0} : 0;
        const std::size_t carried = std::min(count, latency);
        if (const std::uint64_t on_the_way = flags_ & ((std::uint64_t{1} << latency) - 1); on_the_way != 0)
            for (std::size_t i = 0; i < carried; ++i)
                if (((on_the_way >> (latency - 1 - i)) & 1U) != 0) words[i] = replacement;
        if (flag) std::fill(words + carried, words + count, replacement);
        const std::size_t taken = std::min<std::size_t>(count, 32);
        flags_ =
            static_cast<std::uint32_t>(std::uint64_t{flags_} << taken | (steady & ((std::uint64_t{1} << taken) - 1)));
    }

private:
    std::uint32_t flags_ = 0;
};

} // namespace afesim::detail
