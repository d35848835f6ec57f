#include "platforms/io/image/tiff_file.hpp"

#include <cerrno>
#include <unistd.h>
#include <utility>

namespace afesim::io {
namespace {

std::string format_tiff_message(const char* format, va_list arguments) {
    const int cause = errno;
    char text[256];
    std::vsnprintf(text, sizeof text, format, arguments);
    errno = cause;
    return text;
}

int keep_tiff_error(TIFF*, void* first_error, const char*, const char* format, va_list arguments) {
    auto& error = *static_cast<std::string*>(first_error);
    if (error.empty()) error = format_tiff_message(format, arguments);
    return 1;
}

/// The JPEG and fax codecs only warn when they make up pixels.
int keep_tiff_data_loss(TIFF*, void* first_error, const char*, const char* format, va_list arguments) {
    auto& error = *static_cast<std::string*>(first_error);
    const std::string warning = format_tiff_message(format, arguments);
    for (const char* sign :
         {"Premature", "premature", "Corrupt JPEG data", "Improper JPEG strip", "Line length mismatch"})
        if (error.empty() && warning.find(sign) != std::string::npos) error = warning;
    return 1;
}

} // namespace

tiff_file::tiff_file(const std::filesystem::path& file, const char* mode) {
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    if (!options) throw std::bad_alloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_tiff_error, &error_);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_tiff_data_loss, &error_);
    tiff_ = TIFFOpenExt(file.c_str(), mode, options);
    TIFFOpenOptionsFree(options);
}

tiff_file::~tiff_file() {
    if (tiff_) TIFFClose(tiff_);
}

bool tiff_file::close() {
    if (TIFFFlush(tiff_) != 1) return false;
    // TIFFClose drops the result of close(), which is where a network file system reports a full disk.
    const int descriptor = TIFFFileno(tiff_);
    TIFFCleanup(std::exchange(tiff_, nullptr));
    return ::close(descriptor) == 0;
}

} // namespace afesim::io
