#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

namespace afesim::io {

/// Bytes from a file, or from whatever decodes one. Throws input_error.
class byte_source {
public:
    virtual ~byte_source() = default;

    /// Gives fewer than `size` bytes only at the end.
    virtual std::size_t read(char* bytes, std::size_t size) = 0;
    /// Why the bytes ended early, if they did. Known once the end has been reached.
    virtual std::string_view early_end() const { return {}; }
};

/// A file's bytes, unpacked if it is gzipped.
std::unique_ptr<byte_source> open_bytes(const std::filesystem::path& file);

} // namespace afesim::io
