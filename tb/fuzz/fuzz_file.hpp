#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include <sys/mman.h>
#include <unistd.h>

namespace afesim::test {

/// A fuzzer sees only crashes, so a broken promise must be one.
inline void require(bool promise) {
    if (!promise) std::abort();
}

/// The path of a file in memory that holds these bytes until the next call. A child process can open it too.
inline std::string fuzz_file(const std::uint8_t* data, std::size_t size) {
    static const int file = memfd_create("input", 0);
    require(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == static_cast<ssize_t>(size));
    return "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(file);
}

} // namespace afesim::test

// The SystemC library is linked, and asks for this, though no kernel runs here.
extern "C" int sc_main(int, char**) { return 1; }
