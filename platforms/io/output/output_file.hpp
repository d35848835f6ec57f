#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>
#include <system_error>

namespace afesim::io {

/// Throws the output_error "cannot ACTION PATH: CAUSE". A staged file is named by its destination.
[[noreturn]] void fail_output(std::string_view action, const std::filesystem::path& path, const std::string& cause);
[[noreturn]] void fail_output(std::string_view action, const std::filesystem::path& path, std::error_code cause);

/// The cause that errno holds.
std::error_code last_system_error();

/// A new text or binary file whose every failure is an output_error.
class output_file {
public:
    explicit output_file(std::filesystem::path file);
    ~output_file();
    output_file(const output_file&) = delete;
    output_file& operator=(const output_file&) = delete;

    void write(std::string_view bytes);

    /// Must be called: a full disk may only show here, and the destructor cannot report it.
    void close();

private:
    std::filesystem::path path_;
    std::FILE* stream_;
};

void write_file(const std::filesystem::path& file, std::string_view bytes);

} // namespace afesim::io
