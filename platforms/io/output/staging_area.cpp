#include "platforms/io/output/staging_area.hpp"

#include "platforms/io/output/output_file.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <cstdlib>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace afesim::io {
namespace {

constexpr std::string_view staging_prefix = ".afesim-staging-";

bool is_staging_name(const std::filesystem::path& name) { return boost::starts_with(name.string(), staging_prefix); }

void remove_abandoned_staging(const std::filesystem::path& folder) {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
        if (is_staging_name(entry.path().filename()) && folder_lock(entry.path(), false).held())
            std::filesystem::remove_all(entry.path(), ignored);
}

std::filesystem::path create_staging(const std::filesystem::path& folder) {
    remove_abandoned_staging(folder);
    std::string name = (folder / staging_prefix).string() + "XXXXXX";
    if (!mkdtemp(name.data())) fail_output("write to the folder", folder, last_system_error());
    return name;
}

} // namespace

folder_lock::folder_lock(const std::filesystem::path& folder, bool wait)
    : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
      held_(descriptor_ >= 0 && flock(descriptor_, wait ? LOCK_EX : LOCK_EX | LOCK_NB) == 0) {}

folder_lock::~folder_lock() {
    if (descriptor_ >= 0) close(descriptor_);
}

// The destination stays locked until the new area is, so that no other run takes the area for an abandoned one.
staging_area::staging_area(const std::filesystem::path& destination)
    : staging_area(destination, folder_lock(make_folder(destination), true)) {}

staging_area::staging_area(const std::filesystem::path& destination, const folder_lock& /*destination_lock*/)
    : path_(create_staging(destination)), lock_(path_, false) {}

staging_area::~staging_area() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path without_staging(const std::filesystem::path& path) {
    std::filesystem::path shown;
    for (const std::filesystem::path& part : path)
        if (!is_staging_name(part)) shown /= part;
    return shown;
}

const std::filesystem::path& make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) fail_output("create the folder", folder, error);
    return folder;
}

} // namespace afesim::io
