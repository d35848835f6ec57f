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
        std::array<std::uint16_t, depth> oldest{};
        const std::size_t carried = std::min(count, latency);
        for (std::size_t i = 0; i < carried; ++i) oldest[i] = words_[(taken_ - latency + i) % depth];
        for (std::size_t i = count - std::min(count, depth); i < count; ++i) words_[(taken_ + i) % depth] = words[i];
        taken_ += count;
        std::copy_backward(words, words + count - carried, words + count);
        std::copy_n(oldest.begin(), carried, words);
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
        for (std::size_t i = std::max(head, count - std::min(count, depth)); i < count; ++i)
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
        const std::size_t followed = std::min<std::size_t>(count, 32);
        for (std::size_t i = 0; i < followed; ++i)
            if (shift(flag, latency)) words[i] = replacement;
        if (flag) std::fill(words + followed, words + count, replacement);
    }

private:
    std::uint32_t flags_ = 0;
};

} // namespace afesim::detail
