#pragma once

#include <cstdio>
#include <cstdlib>
#include <memory>

namespace afesim::io {

/// Bytes that are zero until written, and take no room until then. Many go to a nameless temporary file, if there can
/// be one. Throws input_error and std::bad_alloc.
class byte_store {
public:
    explicit byte_store(std::size_t size);

    void write(std::size_t offset, const void* bytes, std::size_t count);
    void read(std::size_t offset, void* bytes, std::size_t count) const;

private:
    std::unique_ptr<char, void (*)(void*)> memory_{nullptr, std::free};
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

} // namespace afesim::io
