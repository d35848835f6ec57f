#pragma once

#include <tiffio.h>

#include <filesystem>
#include <string>

namespace afesim::io {

/// An open libtiff handle that keeps libtiff's messages instead of printing them.
class tiff_file {
public:
    /// get() is null if the file cannot be opened.
    tiff_file(const std::filesystem::path& file, const char* mode);
    ~tiff_file();
    tiff_file(const tiff_file&) = delete;
    tiff_file& operator=(const tiff_file&) = delete;

    TIFF* get() const { return tiff_; }

    /// The first error since forget_error(). Warnings that mean lost pixels count as errors.
    const std::string& error() const { return error_; }
    void forget_error() { error_.clear(); }

    /// Flushes and closes. False, with errno set, if the data was not stored.
    bool close();

private:
    std::string error_;
    TIFF* tiff_ = nullptr;
};

} // namespace afesim::io
