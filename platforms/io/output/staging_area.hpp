#pragma once

#include <filesystem>

namespace afesim::io {

/// An exclusive advisory lock on a folder. The kernel releases it when its process dies.
class folder_lock {
public:
    folder_lock(const std::filesystem::path& folder, bool wait);
    ~folder_lock();
    folder_lock(const folder_lock&) = delete;
    folder_lock& operator=(const folder_lock&) = delete;

    bool held() const { return held_; }

private:
    int descriptor_;
    bool held_;
};

/// A hidden folder inside a destination folder, so that a rename moves files between the two. It is removed with this
/// object. It is also locked, which is how a later run tells what a killed run left from what a live one is using.
class staging_area {
public:
    explicit staging_area(const std::filesystem::path& destination);
    ~staging_area();

    const std::filesystem::path& path() const { return path_; }

private:
    staging_area(const std::filesystem::path& destination, const folder_lock& destination_lock);

    std::filesystem::path path_;
    folder_lock lock_;
};

/// Where a staged file is bound for, which is how the user knows it. Any other path is returned as it is.
std::filesystem::path without_staging(const std::filesystem::path& path);

/// Creates a folder and its parents, or throws output_error.
const std::filesystem::path& make_folder(const std::filesystem::path& folder);

} // namespace afesim::io
