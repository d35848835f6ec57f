#include "platforms/io/output/output_file.hpp"
#include "platforms/io/trace/fst_file.hpp"
#include "platforms/io/trace/trace_encoder.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <utility>

#ifdef AFESIM_HAS_FST
#include <fstapi.h>
#endif

namespace afesim::io {

#ifdef AFESIM_HAS_FST

namespace {

class fst_dump final : public trace_encoder {
public:
    explicit fst_dump(const std::filesystem::path& file) : file_(file), writer_(fstWriterCreate(file.c_str(), 1)) {
        if (!writer_) fail_output("write", file, last_system_error());
        fstWriterSetPackType(writer_, FST_WR_PT_LZ4);
        fstWriterSetVersion(writer_, trace_version);
        fstWriterSetDate(writer_, ""); // So that equal runs give equal files.
        fstWriterSetTimescale(writer_, -12);
    }
    ~fst_dump() override { fstWriterClose(writer_); }

    void comment(const std::string& text) override { fstWriterSetComment(writer_, text.c_str()); }
    void enter_scope(const std::string& name) override {
        fstWriterSetScope(writer_, FST_ST_VCD_MODULE, name.c_str(), nullptr);
    }
    void leave_scope() override { fstWriterSetUpscope(writer_); }

    std::uint32_t declare(const trace_signal& signal) override {
        const std::string name =
            signal.width > 1 ? fmt::format("{} [{}:0]", signal.name, signal.width - 1) : signal.name;
        return fstWriterCreateVar(writer_, signal.is_real() ? FST_VT_VCD_REAL : FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                                  signal.is_real() ? 64 : signal.width, name.c_str(), 0);
    }

    void end_definitions() override {}

    void time(picoseconds now) override {
        // Left alone, fstapi would hold up to 2 GB before it writes a block.
        constexpr std::uint64_t block_bytes = 16 << 20;
        if (bytes_ - bytes_flushed_ > block_bytes) {
            fstWriterFlushContext(writer_);
            bytes_flushed_ = bytes_;
        }
        watch([&] { fstWriterEmitTimeChange(writer_, static_cast<std::uint64_t>(now)); });
    }

    void logic(std::uint32_t code, unsigned width, logic_value value, std::uint32_t) override {
        std::array<char, 32> digits{};
        for (unsigned line = 0; line < width; ++line) digits[width - 1 - line] = value.digit(line);
        change(code, digits.data(), width);
    }

    void real(std::uint32_t code, double value) override { change(code, &value, sizeof value); }

    void begin_switch(bool on) override {
        if (std::exchange(has_begun_, true)) fstWriterEmitDumpActive(writer_, on ? 1 : 0);
    }
    void end_switch() override {}

    void finish() override {
        watch([&] { fstWriterClose(std::exchange(writer_, nullptr)); });
        if (!failure_ && !fst_is_whole(file_)) failure_ = std::make_error_code(std::errc::io_error);
    }

    std::uint64_t bytes() const override { return bytes_; }
    std::error_code failure() const override { return failure_; }

private:
    void change(std::uint32_t code, const void* value, std::size_t size) {
        constexpr std::size_t overhead_bytes = 8;
        if (!failure_) fstWriterEmitValueChange(writer_, code, value);
        bytes_ += size + overhead_bytes;
    }

    /// fstapi ignores failed writes, so errno is all that tells of a full disk.
    template <class Call>
    void watch(const Call& call) {
        errno = 0;
        call();
        if (!failure_ && (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO))
            failure_ = last_system_error();
    }

    std::filesystem::path file_;
    void* writer_;
    std::uint64_t bytes_ = 0;
    std::uint64_t bytes_flushed_ = 0;
    std::error_code failure_;
    bool has_begun_ = false;
};

} // namespace

std::unique_ptr<trace_encoder> fst_encoder(const std::filesystem::path& file) {
    return std::make_unique<fst_dump>(file);
}

#else

std::unique_ptr<trace_encoder> fst_encoder(const std::filesystem::path&) { return nullptr; }

#endif

} // namespace afesim::io
