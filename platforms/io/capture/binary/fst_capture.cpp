#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/process/child_process.hpp"
#include "platforms/io/trace/fst_file.hpp"

#include <fstream>

#include <sys/resource.h>
#include <unistd.h>

namespace afesim::io::detail {
namespace {

/// A damaged length can make fstapi run without end, or ask for any amount of memory.
void limit_decoder(rlim_t file_bytes) {
    const auto limit = [](auto resource, rlim_t most) {
        const rlimit limits{most, most};
        setrlimit(resource, &limits);
    };
    rlim_t pages_in_use = 0;
    if (std::ifstream("/proc/self/statm") >> pages_in_use)
        limit(RLIMIT_AS, pages_in_use * static_cast<rlim_t>(getpagesize()) + (rlim_t{256} << 20) + file_bytes * 2000);
    limit(RLIMIT_CPU, 1 + file_bytes / 2048);
    limit(RLIMIT_CORE, 0);
}

/// fstapi trusts its input, so it runs in a child process, which sends the dump as a VCD through a pipe.
class fst_decoder final : public byte_source {
public:
    fst_decoder(const std::filesystem::path& file, const std::vector<bool>& wanted)
        : name_(file.string()), child_([&, path = lasting_path(file)](std::FILE* out) {
              std::error_code ignored;
              limit_decoder(std::filesystem::file_size(path, ignored));
              return write_fst_as_vcd(path, wanted, out);
          }) {}

    std::size_t read(char* bytes, std::size_t size) override {
        std::size_t done = 0;
        while (done < size) {
            const std::size_t count = child_.read(bytes + done, size - done);
            throw_if_interrupted();
            if (count == 0 && !child_.failure().empty())
                throw input_error(name_ + ": the FST file is damaged, or holds no values");
            if (count == 0) break;
            done += count;
        }
        return done;
    }

private:
    /// The child has none of this process's descriptors, so /dev/stdin would mean nothing to it.
    static std::filesystem::path lasting_path(const std::filesystem::path& file) {
        std::error_code error;
        const std::filesystem::path resolved = std::filesystem::canonical(file, error);
        return error ? file : resolved;
    }

    std::string name_;
    child_process child_;
};

} // namespace

std::unique_ptr<capture> open_fst(const std::filesystem::path& file, const reading_options& options) {
    require_fst_support(file);
    if (!fst_is_whole(file))
        throw input_error(file.string() + ": the FST file is cut off or damaged, or its writer has not closed it");
    const auto text = [file](const std::vector<bool>& wanted) {
        return text_source(file.string() + ", decoded", std::make_unique<fst_decoder>(file, wanted));
    };
    return open_dump(file, "FST", text, options);
}

} // namespace afesim::io::detail
