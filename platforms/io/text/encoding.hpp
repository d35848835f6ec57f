#pragma once

#include <string>
#include <string_view>

#include <iconv.h>

namespace afesim::io::detail {

/// Converts text in one encoding to UTF-8, a piece at a time. What cannot be decoded becomes U+FFFD.
class transcoder {
public:
    transcoder(const char* encoding, std::size_t unit_bytes);
    ~transcoder();
    transcoder(const transcoder&) = delete;
    transcoder& operator=(const transcoder&) = delete;

    /// A character that is split between two pieces is completed by the next call.
    void append(std::string_view piece, std::string& utf8);

private:
    iconv_t converter_;
    std::size_t unit_bytes_;
    std::string pending_;
};

struct wide_encoding {
    const char* name = nullptr; ///< Null for UTF-8 and single-byte code pages.
    std::size_t unit_bytes = 1;
};

/// Recognises UTF-16 and UTF-32 by the byte-order mark or, without one, by where the zero bytes lie.
wide_encoding detect_wide_encoding(std::string_view start);

/// Copies the lines that are valid UTF-8, and reads the others as Windows-1252.
std::string lines_to_utf8(std::string_view lines);

} // namespace afesim::io::detail
