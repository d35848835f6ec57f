#include "platforms/mcu/firmware_file.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/mcu/native/crash_guard.hpp"
#include "platforms/mcu/native/native_processor.hpp"
#ifdef AFESIM_HAS_CORTEX_M
#include "platforms/mcu/cortex_m_loader.hpp"
#endif

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <dlfcn.h>
#include <fstream>
#include <link.h>

namespace afesim::mcu {
namespace {

using native_elf_header = ElfW(Ehdr);

[[noreturn]] void refuse_firmware(const std::filesystem::path& file, std::string_view why) {
    throw io::input_error(fmt::format("{}: {}", file.string(), why));
}

/// The type and the machine are at the same place in the headers of 32-bit and 64-bit files.
native_elf_header read_elf_header(const std::filesystem::path& file) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error))
        refuse_firmware(file, error ? error.message() : "is not a regular file");
    std::ifstream stream(file, std::ios::binary);
    if (!stream) refuse_firmware(file, std::strerror(errno));

    native_elf_header header{};
    stream.read(reinterpret_cast<char*>(&header), sizeof header);
    if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
        refuse_firmware(file, "is neither an ARM ELF image nor a shared library: give the linker's own output, not a "
                              "source, .bin or .hex file");
    if (!stream) refuse_firmware(file, "is cut short");
    return header;
}

native_program load_library(const std::filesystem::path& file, const native_elf_header& header,
                            picoseconds hang_limit) {
    // The loader maps a file without looking at its length. The section headers come last.
    const bool is_native = header.e_ehsize == sizeof header;
    if (is_native &&
        header.e_shoff + std::uint64_t{header.e_shnum} * header.e_shentsize > std::filesystem::file_size(file))
        refuse_firmware(file, "is cut short");

    // Never closed: a halted program's frames stay on its stack.
    void* library = nullptr;
    const std::filesystem::path path = std::filesystem::absolute(file);
    if (const auto crashed = call_guarded([&] { library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL); }, hang_limit))
        refuse_firmware(file, fmt::format("a constructor failed as the library was loaded ({}). If it uses the board, "
                                          "build the library again with this version's SDK",
                                          crashed->cause));
    if (!library) refuse_firmware(file, fmt::format("cannot be loaded on this machine: {}", dlerror()));
    const auto* entry = static_cast<const afesim_host_firmware*>(dlsym(library, "afesim_firmware"));
    if (!entry)
        refuse_firmware(file, "does not export afesim_firmware: build it with afesim_add_firmware, or add the SDK's "
                              "host/*.c");
    if (entry->version != AFESIM_HOST_LINK_VERSION)
        refuse_firmware(file, fmt::format("was built for version {} of the host interface, and this is version {}: "
                                          "build it again",
                                          entry->version, AFESIM_HOST_LINK_VERSION));
    return {entry->attach, entry->run, entry->handle_exception, hang_limit};
}

bool is_arm_image(const std::filesystem::path& file, const native_elf_header& header) {
    if (header.e_ident[EI_DATA] != ELFDATA2LSB) refuse_firmware(file, "is not little-endian");
    if (header.e_type == ET_REL) refuse_firmware(file, "is an object file that has not been linked");

    if (header.e_machine == EM_ARM && header.e_type == ET_EXEC) {
#ifdef AFESIM_HAS_CORTEX_M
        return true;
#else
        refuse_firmware(file, "is a Cortex-M image, but this afesim was built without Unicorn: install libunicorn-dev "
                              "and libelf-dev and build afesim again, or build the firmware as a .so");
#endif
    }
    if (header.e_type != ET_DYN)
        refuse_firmware(file,
                        fmt::format("is an ELF file for machine {}, but neither an ARM image nor a shared library",
                                    header.e_machine));
    return false;
}

} // namespace

std::optional<std::uint32_t> load_address(const std::filesystem::path& file) {
    [[maybe_unused]] const bool is_image = is_arm_image(file, read_elf_header(file));
#ifdef AFESIM_HAS_CORTEX_M
    if (is_image) return cortex_m::lowest_load_address(file);
#endif
    return std::nullopt;
}

std::unique_ptr<processor> load_firmware(const char* name, processor_setup setup, const options& chosen) {
    const std::filesystem::path& file = chosen.firmware;
    const native_elf_header header = read_elf_header(file);
    [[maybe_unused]] const bool is_image = is_arm_image(file, header);
#ifdef AFESIM_HAS_CORTEX_M
    if (is_image) return cortex_m::load(name, std::move(setup), chosen);
#endif
    if (chosen.gdb_port)
        refuse_firmware(file, "--gdb serves Cortex-M images; to debug a shared library, run afesim itself under gdb");

    native_program program = load_library(file, header, chosen.parameters.hang_limit);
    return std::make_unique<native_processor>(name, std::move(setup), std::move(program));
}

} // namespace afesim::mcu
