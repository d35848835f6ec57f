#include "tb/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace afesim::test {

scratch_folder::scratch_folder() {
    std::string name = std::filesystem::temp_directory_path() / "afesim-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
    path_ = name;
}

scratch_folder::~scratch_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path scratch_folder::write(const std::filesystem::path& name, std::string_view bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

std::string read_file(const std::filesystem::path& file) {
    const std::ifstream in(file, std::ios::binary);
    if (!in) throw std::runtime_error("cannot read " + file.string());
    std::ostringstream bytes;
    bytes << in.rdbuf();
    return bytes.str();
}

std::optional<std::filesystem::path> sample_file(const std::filesystem::path& name) {
    const char* folder = std::getenv("AFESIM_SAMPLES");
    if (folder != nullptr && *folder != '\0') return folder / name;
    std::cout << "SKIPPED: AFESIM_SAMPLES is not set\n";
    return std::nullopt;
}

} // namespace afesim::test
