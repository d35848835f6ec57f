#include "platforms/io/trace/fst_file.hpp"

#include "platforms/io/errors.hpp"

#include <fstream>
#include <memory>

#ifdef AFESIM_HAS_FST
#include <fstapi.h>
#endif

namespace afesim::io {

#ifdef AFESIM_HAS_FST

void require_fst_support(const std::filesystem::path&) {}

bool write_fst_as_vcd(const std::filesystem::path& file, const std::vector<bool>& wanted, std::FILE* out) {
    const std::unique_ptr<void, void (*)(void*)> reader(fstReaderOpen(file.c_str()), fstReaderClose);
    if (!reader || !out) return false;
    fstReaderSetVcdExtensions(reader.get(), 1); // For the comments.
    if (fstReaderProcessHier(reader.get(), out) == 0) return false;
    // Handles count from 1, in the order of declaration.
    for (fstHandle signal = 0; signal < wanted.size(); ++signal)
        if (wanted[signal]) fstReaderSetFacProcessMask(reader.get(), signal + 1);
    if (!wanted.empty() && fstReaderIterBlocks(reader.get(), nullptr, nullptr, out) == 0) return false;
    return std::fflush(out) == 0;
}

bool fst_is_whole(const std::filesystem::path& file) {
    std::error_code error;
    const std::uint64_t size = std::filesystem::file_size(file, error);
    std::ifstream bytes(file, std::ios::binary);
    bool has_names = false;
    // A block is its type, then its length in eight bytes, which that counts too.
    for (std::uint64_t at = 0; at < size;) {
        const int type = bytes.seekg(static_cast<std::streamoff>(at)).get();
        std::uint64_t length = 0;
        for (int i = 0; i < 8; ++i) length = length << 8 | static_cast<std::uint8_t>(bytes.get());
        if (!bytes || length < 8 || length >= size - at) return false;
        has_names |=
            type == FST_BL_HIER || type == FST_BL_HIER_LZ4 || type == FST_BL_HIER_LZ4DUO || type == FST_BL_ZWRAPPER;
        at += 1 + length;
    }
    return has_names;
}

#else

void require_fst_support(const std::filesystem::path& file) {
    throw input_error(file.string() + ": this afesim was built without FST; install verilator, which has the source of "
                                      "fstapi, and build again, or use a VCD");
}

bool write_fst_as_vcd(const std::filesystem::path&, const std::vector<bool>&, std::FILE*) { return false; }
bool fst_is_whole(const std::filesystem::path&) { return false; }

#endif

} // namespace afesim::io
