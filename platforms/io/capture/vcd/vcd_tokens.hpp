#pragma once

#include "platforms/io/text/text_source.hpp"

#include <algorithm>
#include <utility>

namespace afesim::io::detail {

/// The words of a VCD, which gives no meaning to lines.
class vcd_tokens {
public:
    explicit vcd_tokens(text_source source) : source_(std::move(source)) {}

    /// Empty at the end of the file. Valid until the next call.
    std::string_view next() {
        const char* at = at_;
        for (;;) {
            while (at != end_ && is_blank(*at)) ++at;
            if (at != end_) break;
            if (!load_block()) return {};
            at = at_;
        }
        const char* const start = at;
        while (!is_blank(*at)) ++at; // Every block ends in a line feed.
        at_ = at;
        return {start, static_cast<std::size_t>(at - start)};
    }

    /// The file ends with the last word and no line end, so the word may have been longer.
    bool may_be_cut_off() const { return unterminated_ && end_ - at_ <= 1; }
    bool ended_in_mid_line() const { return unterminated_; }
    std::string_view early_end() const { return source_.early_end(); }
    std::uint64_t line() const {
        return source_.block_line() + static_cast<std::uint64_t>(std::count(begin_, at_, '\n')) - ended_;
    }
    [[noreturn]] void fail(std::string_view cause) const { source_.fail(line(), cause); }
    const std::string& file() const { return source_.name(); }

private:
    static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

    bool load_block() {
        const std::string_view block = source_.next_block();
        unterminated_ |= source_.block_is_unterminated();
        begin_ = at_ = block.data();
        end_ = begin_ + block.size();
        ended_ = block.empty();
        return !ended_;
    }

    text_source source_;
    const char* begin_ = nullptr;
    const char* at_ = nullptr;
    const char* end_ = nullptr;
    bool unterminated_ = false;
    bool ended_ = false;
};

} // namespace afesim::io::detail
