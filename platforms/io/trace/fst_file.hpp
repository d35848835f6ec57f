#pragma once

#include <cstdio>
#include <filesystem>
#include <vector>

namespace afesim::io {

/// Throws input_error, which names the file, if this build has no fstapi.
void require_fst_support(const std::filesystem::path& file);

/// Writes an FST's definitions as a VCD, and the values of the signals whose flag is set. False if it is damaged, but
/// that may also end the process.
bool write_fst_as_vcd(const std::filesystem::path& file, const std::vector<bool>& wanted, std::FILE* out);

/// Whether an FST file's blocks fill it exactly, with the names of its signals among them. fstapi checks neither, as it
/// reads or as it writes.
bool fst_is_whole(const std::filesystem::path& file);

} // namespace afesim::io
