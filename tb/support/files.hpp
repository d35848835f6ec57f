#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace afesim::test {

/// An empty folder that is removed with this object.
class scratch_folder {
public:
    scratch_folder();
    ~scratch_folder();
    scratch_folder(const scratch_folder&) = delete;
    scratch_folder& operator=(const scratch_folder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }
    std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& file);

/// A file under AFESIM_SAMPLES. Without that folder the case is marked as skipped, and should return.
std::optional<std::filesystem::path> sample_file(const std::filesystem::path& name);

} // namespace afesim::test
