#include "platforms/io/capture/binary/zip_archive.hpp"

#include "platforms/io/errors.hpp"

#include <zip.h>

namespace afesim::io::detail {

zip_archive::zip_archive(const std::string& file)
    : file_(file), zip_(zip_open(file.c_str(), ZIP_RDONLY, nullptr), zip_discard) {
    if (!zip_) fail("it has no sound table of contents");
}

void zip_archive::fail(const std::string& cause) const {
    throw input_error(file_ + ": the zip archive is cut off or damaged: " + cause);
}

bool zip_archive::holds(const std::string& member) const { return zip_name_locate(zip_.get(), member.c_str(), 0) >= 0; }

std::size_t zip_archive::member_count() const { return static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0)); }

zip_archive::reader::reader(const zip_archive& archive, std::vector<std::string> members)
    : archive_(archive), members_(std::move(members)), open_(nullptr, zip_fclose) {}

std::size_t zip_archive::reader::read(char* bytes, std::size_t size) {
    std::size_t done = 0;
    while (done < size && (open_ || next_ < members_.size())) {
        if (!open_) open_.reset(zip_fopen(archive_.zip_.get(), members_[next_++].c_str(), 0));
        if (!open_) archive_.fail(members_[next_ - 1] + ": " + zip_strerror(archive_.zip_.get()));
        const zip_int64_t count = zip_fread(open_.get(), bytes + done, size - done);
        if (count < 0) archive_.fail(members_[next_ - 1] + ": " + zip_file_strerror(open_.get()));
        if (count == 0) open_.reset();
        done += static_cast<std::size_t>(count);
    }
    return done;
}

} // namespace afesim::io::detail
