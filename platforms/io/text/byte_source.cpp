#include "platforms/io/text/byte_source.hpp"

#include "platforms/io/errors.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <vector>

namespace afesim::io {
namespace {

/// gzread would do this, but it drops whatever follows the last sound member without a word.
class file_bytes final : public byte_source {
public:
    explicit file_bytes(const std::filesystem::path& file)
        : name_(file.string()), file_(std::fopen(file.c_str(), "rbe"), std::fclose) {
        if (!file_) throw input_error(fmt::format("{}: cannot open: {}", name_, std::strerror(errno)));
        refill();
        gzipped_ = zlib_.avail_in >= 2 && input_[0] == 0x1F && input_[1] == 0x8B;
        constexpr int gzip_only = 16;
        if (gzipped_ && inflateInit2(&zlib_, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
    }
    ~file_bytes() override { inflateEnd(&zlib_); }

    std::size_t read(char* bytes, std::size_t size) override {
        if (gzipped_) return unpack(bytes, size);
        const uInt held = std::min(zlib_.avail_in, static_cast<uInt>(size));
        std::copy_n(zlib_.next_in, held, bytes);
        zlib_.next_in += held;
        zlib_.avail_in -= held;
        return held + read_file(bytes + held, size - held);
    }

    std::string_view early_end() const override { return early_end_; }

private:
    std::size_t read_file(void* bytes, std::size_t size) {
        const std::size_t count = std::fread(bytes, 1, size, file_.get());
        if (std::ferror(file_.get()) != 0)
            throw input_error(fmt::format("{}: cannot read: {}", name_, std::strerror(errno)));
        return count;
    }

    bool refill() {
        zlib_.next_in = input_.data();
        zlib_.avail_in = static_cast<uInt>(read_file(input_.data(), input_.size()));
        return zlib_.avail_in > 0;
    }

    std::size_t unpack(char* bytes, std::size_t size) {
        zlib_.next_out = reinterpret_cast<Bytef*>(bytes);
        zlib_.avail_out = static_cast<uInt>(size);
        while (zlib_.avail_out > 0 && early_end_.empty()) {
            const bool between_members = past_first_member_ && zlib_.total_in == 0;
            const bool has_input = zlib_.avail_in > 0 || refill();
            if (between_members && !has_input) break;
            if (between_members && *zlib_.next_in == 0) { // Tapes and some loggers pad with zeros.
                ++zlib_.next_in;
                --zlib_.avail_in;
            } else {
                inflate_some();
            }
        }
        return size - zlib_.avail_out;
    }

    void inflate_some() {
        const int status = inflate(&zlib_, Z_NO_FLUSH);
        if (status == Z_OK) return;
        if (status == Z_STREAM_END) {
            past_first_member_ = true;
            inflateReset(&zlib_);
        } else if (status == Z_BUF_ERROR) {
            early_end_ = "the gzip data is cut off";
        } else if (past_first_member_ && zlib_.total_out == 0) {
            early_end_ = "the rest of the gzip data is damaged";
        } else {
            throw input_error(name_ + ": the gzip data is damaged");
        }
    }

    std::string name_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
    std::vector<Bytef> input_ = std::vector<Bytef>(std::size_t{1} << 16);
    z_stream zlib_{};
    bool gzipped_ = false;
    bool past_first_member_ = false;
    std::string_view early_end_;
};

} // namespace

std::unique_ptr<byte_source> open_bytes(const std::filesystem::path& file) {
    return std::make_unique<file_bytes>(file);
}

} // namespace afesim::io
