#include "platforms/command/replay/write_spool.hpp"

#include "platforms/io/output/output_file.hpp"

namespace afesim::replay {
namespace {

constexpr std::size_t writes_kept_in_memory = 1000;

[[noreturn]] void fail_spool() {
    io::fail_output("use", "a temporary file for the register writes", io::last_system_error());
}

} // namespace

void write_spool::add(const std::vector<register_write>& writes) {
    for (register_write write : writes) {
        write.time += origin_;
        if (write.effective_time != never) write.effective_time += origin_;
        if (findings_.writes.size() < writes_kept_in_memory) {
            findings_.writes.push_back({write});
            continue;
        }
        if (!file_) {
            std::FILE* const opened = std::tmpfile();
            if (opened == nullptr) fail_spool();
            file_.reset(opened, std::fclose);
        }
        if (std::fwrite(&write, sizeof write, 1, file_.get()) != 1) fail_spool();
        ++findings_.further_writes;
    }
}

void write_spool::close() {
    if (!file_) return;
    if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail_spool();
    findings_.next_further_write = [file = file_] {
        register_write write;
        if (std::fread(&write, sizeof write, 1, file.get()) != 1) fail_spool();
        return write;
    };
}

} // namespace afesim::replay
