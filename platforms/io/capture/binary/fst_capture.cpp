#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/trace/fst_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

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
    fst_decoder(const std::filesystem::path& file, const std::vector<bool>& wanted) : name_(file.string()) {
        std::error_code ignored;
        const std::uintmax_t file_bytes = std::filesystem::file_size(file, ignored);
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) != 0) fail_to_start();
        child_ = fork();
        if (child_ == 0) {
            close(ends[0]);
            run_child(wanted, file_bytes, ends[1]);
        }
        close(ends[1]);
        pipe_ = ends[0];
        if (child_ > 0) return;
        close(pipe_);
        fail_to_start();
    }

    ~fst_decoder() override {
        close(pipe_);
        if (child_ <= 0) return;
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }

    std::size_t read(char* bytes, std::size_t size) override {
        std::size_t done = 0;
        while (done < size && child_ > 0) {
            const ssize_t count = ::read(pipe_, bytes + done, size - done);
            if (count > 0)
                done += static_cast<std::size_t>(count);
            else if (count == 0 || errno != EINTR)
                check_child();
        }
        return done;
    }

private:
    [[noreturn]] void fail_to_start() const {
        throw input_error(fmt::format("{}: cannot start the FST decoder: {}", name_, std::strerror(errno)));
    }

    [[noreturn]] void run_child(const std::vector<bool>& wanted, std::uintmax_t file_bytes, int out) const {
        // fstapi's way out is a message and exit(), which must not run the parent's handlers or flush its buffers.
        std::atexit([] { _exit(1); });
        dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
        for (const int number : {SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGABRT}) std::signal(number, SIG_DFL);
        limit_decoder(file_bytes);
        _exit(write_fst_as_vcd(name_, wanted, fdopen(out, "w")) ? 0 : 1);
    }

    void check_child() {
        int status = 0;
        waitpid(std::exchange(child_, 0), &status, 0);
        throw_if_interrupted();
        if (status != 0) throw input_error(name_ + ": the FST file is damaged, or holds no values");
    }

    std::string name_;
    pid_t child_ = 0;
    int pipe_ = -1;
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
