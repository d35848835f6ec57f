#include "platforms/io/image/byte_store.hpp"

#include "platforms/io/errors.hpp"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <string>
#include <unistd.h>

namespace afesim::io {
namespace {

constexpr std::size_t most_bytes_in_memory = 32 << 20;

std::FILE* open_nameless_file(std::size_t size) {
    std::error_code no_folder;
    std::string name = (std::filesystem::temp_directory_path(no_folder) / "afesim-scene-XXXXXX").string();
    const int file = no_folder ? -1 : mkostemp(name.data(), O_CLOEXEC);
    if (file < 0) return nullptr;
    unlink(name.c_str());
    if (ftruncate(file, static_cast<off_t>(size)) == 0) return fdopen(file, "r+b");
    close(file);
    return nullptr;
}

void check_transfer(ssize_t done, std::size_t wanted) {
    if (done != static_cast<ssize_t>(wanted))
        throw input_error(std::string("a scene this large is kept in a temporary file, which failed: ") +
                          std::strerror(done < 0 ? errno : ENOSPC) + "; TMPDIR says where it goes");
}

} // namespace

byte_store::byte_store(std::size_t size) {
    if (size > most_bytes_in_memory) file_.reset(open_nameless_file(size));
    if (!file_) memory_.reset(static_cast<char*>(std::calloc(size, 1)));
    if (!file_ && !memory_) throw std::bad_alloc();
}

void byte_store::write(std::size_t offset, const void* bytes, std::size_t count) {
    if (memory_)
        std::memcpy(memory_.get() + offset, bytes, count);
    else
        check_transfer(pwrite(fileno(file_.get()), bytes, count, static_cast<off_t>(offset)), count);
}

void byte_store::read(std::size_t offset, void* bytes, std::size_t count) const {
    if (memory_)
        std::memcpy(bytes, memory_.get() + offset, count);
    else
        check_transfer(pread(fileno(file_.get()), bytes, count, static_cast<off_t>(offset)), count);
}

} // namespace afesim::io
