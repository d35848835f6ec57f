#include "platforms/io/output/output_file.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/output/staging_area.hpp"

#include <cerrno>
#include <utility>

namespace afesim::io {

void fail_output(std::string_view action, const std::filesystem::path& path, const std::string& cause) {
    throw output_error("cannot " + std::string(action) + " " + without_staging(path).string() + ": " + cause);
}

void fail_output(std::string_view action, const std::filesystem::path& path, std::error_code cause) {
    fail_output(action, path, cause.message());
}

std::error_code last_system_error() { return {errno, std::generic_category()}; }

output_file::output_file(std::filesystem::path file)
    : path_(std::move(file)), stream_(std::fopen(path_.c_str(), "wbe")) {
    if (!stream_) fail_output("write", path_, last_system_error());
}

output_file::~output_file() {
    if (stream_) std::fclose(stream_);
}

void output_file::write(std::string_view bytes) {
    if (!stream_) throw std::logic_error(path_.string() + " was written to after it was closed");
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size())
        fail_output("write", path_, last_system_error());
}

void output_file::close() {
    if (stream_ && std::fclose(std::exchange(stream_, nullptr)) != 0) fail_output("write", path_, last_system_error());
}

void write_file(const std::filesystem::path& file, std::string_view bytes) {
    output_file out(file);
    out.write(bytes);
    out.close();
}

} // namespace afesim::io
