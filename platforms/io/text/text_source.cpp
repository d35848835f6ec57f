#include "platforms/io/text/text_source.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/text/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>

namespace afesim::io {
namespace {

constexpr unsigned chunk_bytes = 1U << 17;

struct block_census {
    std::uint64_t lines = 0;
    bool ascii = true;
};

/// Looks at eight bytes at a time, since every byte of a capture passes through here.
block_census take_census(std::string_view block) {
    constexpr std::uint64_t ones = 0x0101010101010101, low_bits = ones * 0x7F;
    std::uint64_t lines = 0, seen = 0;
    const auto add = [&](std::uint64_t word) {
        seen |= word;
        const std::uint64_t other = word ^ (ones * '\n');
        const std::uint64_t matches = ~(((other & low_bits) + low_bits) | other | low_bits) >> 7;
        lines += (matches * ones) >> 56;
    };
    for (std::uint64_t word = 0; block.size() >= sizeof word; block.remove_prefix(sizeof word)) {
        std::memcpy(&word, block.data(), sizeof word);
        add(word);
    }
    for (const char c : block) add(static_cast<unsigned char>(c));
    return {lines, (seen & ~low_bits) == 0};
}

/// What to tell the user about a binary file that is often mistaken for a text one.
std::string_view binary_format_hint(std::string_view start) {
    constexpr std::pair<std::string_view, std::string_view> formats[] = {
        {"PK\3\4", "a zip archive, such as a workbook; export it as text"},
        {"\xFD\x37zXZ", "compressed with xz; unpack it, or use gzip"},
        {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
        {"BZh91AY&SY", "compressed with bzip2; unpack it, or use gzip"},
    };
    for (const auto& [magic, hint] : formats)
        if (start.substr(0, magic.size()) == magic) return hint;
    return {};
}

} // namespace

/// The file's bytes, narrowed to UTF-8 if they were wide.
class text_source::byte_stream {
public:
    byte_stream(std::string name, std::unique_ptr<byte_source> bytes)
        : name_(std::move(name)), bytes_(std::move(bytes)) {}

    bool append_to(std::string& text) {
        const std::string_view chunk(chunk_.data(), bytes_->read(chunk_.data(), chunk_.size()));
        if (std::exchange(at_start_, false)) identify(chunk);
        if (wide_)
            wide_->append(chunk, text);
        else
            text += chunk;
        return !chunk.empty();
    }

    std::string_view early_end() const { return bytes_->early_end(); }

private:
    void identify(std::string_view start) {
        if (const auto hint = binary_format_hint(start); !hint.empty())
            throw input_error(fmt::format("{}: this is not text: it is {}", name_, hint));
        if (const auto encoding = detail::detect_wide_encoding(start); encoding.name)
            wide_.emplace(encoding.name, encoding.unit_bytes);
    }

    std::string name_;
    std::unique_ptr<byte_source> bytes_;
    std::string chunk_ = std::string(chunk_bytes, '\0');
    std::optional<detail::transcoder> wide_;
    bool at_start_ = true;
};

text_source::text_source(const std::filesystem::path& file) : text_source(file.string(), open_bytes(file)) {}

text_source::text_source(std::string name, std::unique_ptr<byte_source> bytes)
    : name_(std::move(name)), bytes_(std::make_unique<byte_stream>(name_, std::move(bytes))) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    append_chunk();
    while (buffer_.compare(delivered_, byte_order_mark.size(), byte_order_mark) == 0)
        delivered_ += byte_order_mark.size();
}

text_source::text_source(text_source&&) noexcept = default;
text_source::~text_source() = default;

std::string_view text_source::early_end() const { return bytes_->early_end(); }

void text_source::fail(std::uint64_t line, std::string_view cause) const {
    throw input_error(fmt::format("{}: line {}: {}", name_, line, cause));
}

std::string_view text_source::next_block() {
    buffer_.erase(0, std::exchange(delivered_, 0));
    block_line_ = next_line_;
    for (std::size_t searched = 0;;) {
        const std::size_t first_end = buffer_.find('\n', searched);
        searched = buffer_.size();
        if (std::min(first_end, searched) > max_line_bytes)
            fail(block_line_, fmt::format("the line is longer than the limit of {} MiB", max_line_bytes >> 20));
        if (first_end != std::string::npos) return deliver(buffer_.rfind('\n') + 1);
        if (!append_chunk()) break;
    }
    // DOS programs end a file with Ctrl-Z, and a crash can leave zeros where the last data should be.
    buffer_.erase(buffer_.find_last_not_of(std::string_view("\x1A \t\0", 4)) + 1);
    unterminated_ = !buffer_.empty();
    if (unterminated_) buffer_ += '\n';
    return deliver(buffer_.size());
}

bool text_source::append_chunk() {
    const std::size_t from = buffer_.size();
    const bool more = bytes_->append_to(buffer_);
    if (after_cr_ || buffer_.find('\r', from) != std::string::npos) unify_line_ends(from);
    return more;
}

void text_source::unify_line_ends(std::size_t from) {
    char* out = buffer_.data() + from;
    bool after_cr = after_cr_;
    for (const char c : std::string_view(buffer_).substr(from)) {
        *out = c == '\r' ? '\n' : c;
        out += !(after_cr && c == '\n');
        after_cr = c == '\r';
    }
    after_cr_ = after_cr;
    buffer_.resize(static_cast<std::size_t>(out - buffer_.data()));
}

std::string_view text_source::deliver(std::size_t size) {
    delivered_ = size;
    const std::string_view block(buffer_.data(), size);
    if (const std::size_t zero = block.find('\0'); zero != std::string_view::npos)
        fail(block_line_ + take_census(block.substr(0, zero)).lines, "this is not text: it holds a zero byte");
    const block_census census = take_census(block);
    next_line_ += census.lines;
    if (census.ascii) return block;
    recoded_ = detail::lines_to_utf8(block);
    return recoded_;
}

std::string read_text_file(const std::filesystem::path& file, std::size_t max_bytes) {
    text_source source(file);
    std::string text;
    for (auto block = source.next_block(); !block.empty(); block = source.next_block()) {
        text += block.substr(0, block.size() - source.block_is_unterminated());
        if (text.size() > max_bytes)
            throw input_error(
                fmt::format("{}: the file is larger than the limit of {} bytes", source.name(), max_bytes));
    }
    if (!source.early_end().empty()) throw input_error(fmt::format("{}: {}", source.name(), source.early_end()));
    return text;
}

} // namespace afesim::io
