#pragma once

#include "platforms/io/text/byte_source.hpp"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace afesim::io {

inline constexpr std::size_t max_line_bytes = std::size_t{4} << 20;

/// Streams a text file as UTF-8 with LF line ends, in constant memory. The file may be gzipped; UTF-8, UTF-16, UTF-32
/// or Windows-1252, with or without a byte-order mark; and its lines may end in LF, CRLF or CR. Throws input_error.
class text_source {
public:
    explicit text_source(const std::filesystem::path& file);
    text_source(std::string name, std::unique_ptr<byte_source> bytes);
    text_source(text_source&&) noexcept;
    ~text_source();

    /// The next few whole lines, each ending in LF; empty at the end of the file. Valid until the next call.
    std::string_view next_block();
    /// The number, from 1, of the first line of that block.
    std::uint64_t block_line() const { return block_line_; }
    /// That block is the file's last line, which had no line end of its own.
    bool block_is_unterminated() const { return unterminated_; }
    /// Why an archive ended early, if it did. Known once the end has been reached.
    std::string_view early_end() const;

    /// Throws an input_error that names the file and the line.
    [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;
    const std::string& name() const { return name_; }

private:
    class byte_stream;

    bool append_chunk();
    void unify_line_ends(std::size_t from);
    std::string_view deliver(std::size_t size);

    std::string name_;
    std::unique_ptr<byte_stream> bytes_;
    std::string buffer_;
    std::string recoded_;
    std::size_t delivered_ = 0;
    std::uint64_t block_line_ = 1;
    std::uint64_t next_line_ = 1;
    bool after_cr_ = false;
    bool unterminated_ = false;
};

/// A whole text file, decoded as by text_source. A file that decodes to more than `max_bytes` is refused.
std::string read_text_file(const std::filesystem::path& file, std::size_t max_bytes);

} // namespace afesim::io
