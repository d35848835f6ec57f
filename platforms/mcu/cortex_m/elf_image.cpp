#include "platforms/mcu/cortex_m/elf_image.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/mcu/cortex_m/build_attributes.hpp"
#include "platforms/mcu/cortex_m_loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <gelf.h>
#include <memory>

namespace afesim::cortex_m {
namespace {

std::string ranges_of(const mcu::memory_list& memories) {
    std::string text;
    for (const mcu::memory& each : memories)
        text += fmt::format("{}{} is {:#010x} to {:#010x}", text.empty() ? "" : ", ", each.name, each.base,
                            each.base + each.size - 1);
    return text;
}

class elf_reader {
public:
    explicit elf_reader(const std::filesystem::path& file)
        : file_(file), stream_(std::fopen(file.c_str(), "rb"), std::fclose) {
        if (!stream_) refuse(std::strerror(errno));
        elf_version(EV_CURRENT);
        elf_.reset(elf_begin(fileno(stream_.get()), ELF_C_READ, nullptr));
        if (!elf_) refuse_as_broken();
    }

    std::vector<GElf_Phdr> segments() const {
        const Elf32_Ehdr* header = elf32_getehdr(elf_.get());
        if (!header) refuse_as_broken();
        std::vector<GElf_Phdr> found;
        for (int i = 0; i < header->e_phnum; ++i) {
            GElf_Phdr segment;
            if (!gelf_getphdr(elf_.get(), i, &segment)) refuse_as_broken();
            if (segment.p_type == PT_LOAD) found.push_back(segment);
        }
        return found;
    }

    std::uint32_t load_address() const {
        std::uint64_t lowest = UINT32_MAX;
        for (const GElf_Phdr& segment : segments())
            if (segment.p_filesz != 0) lowest = std::min(lowest, segment.p_paddr);
        return static_cast<std::uint32_t>(lowest);
    }

    std::string_view attributes() const {
        for (Elf_Scn* section = elf_nextscn(elf_.get(), nullptr); section; section = elf_nextscn(elf_.get(), section)) {
            GElf_Shdr header;
            if (!gelf_getshdr(section, &header) || header.sh_type != SHT_ARM_ATTRIBUTES) continue;
            const Elf_Data* bytes = elf_rawdata(section, nullptr);
            if (bytes && bytes->d_buf) return {static_cast<const char*>(bytes->d_buf), bytes->d_size};
        }
        return {};
    }

    void load_segments(const mcu::memory_list& contents) const {
        for (const GElf_Phdr& segment : segments()) {
            if (segment.p_filesz != 0) {
                std::uint8_t* target = place(contents, segment.p_paddr, segment.p_filesz);
                const Elf_Data* bytes = elf_getdata_rawchunk(elf_.get(), static_cast<std::int64_t>(segment.p_offset),
                                                             segment.p_filesz, ELF_T_BYTE);
                if (!bytes) refuse("is cut short: a segment lies past its end");
                std::memcpy(target, bytes->d_buf, segment.p_filesz);
            }
            if (segment.p_memsz != 0) place(contents, segment.p_vaddr, segment.p_memsz);
        }
    }

    void check_vector_table(const mcu::memory_list& contents) const {
        const std::uint8_t* vectors = place(contents, 0, 8);
        const std::uint32_t stack = mcu::value_at(vectors), reset = mcu::value_at(vectors + 4);
        const mcu::memory* stack_memory = find_memory(contents, stack - 1, 1);
        if (!stack_memory || !stack_memory->writable)
            refuse(fmt::format("has no usable vector table at address 0: the initial stack pointer is {:#010x}, and {}",
                               stack, ranges_of(contents)));
        if (reset % 2 == 0 || !find_memory(contents, reset - 1, 2))
            refuse(fmt::format("has no usable vector table at address 0: the reset vector, {:#010x}, is not Thumb code "
                               "in memory",
                               reset));
    }

    /// Symbols only improve messages, so a file without them is accepted.
    std::vector<function_symbol> functions() const {
        std::vector<function_symbol> found;
        for (Elf_Scn* section = elf_nextscn(elf_.get(), nullptr); section; section = elf_nextscn(elf_.get(), section)) {
            GElf_Shdr header;
            if (!gelf_getshdr(section, &header) || header.sh_type != SHT_SYMTAB) continue;
            Elf_Data* table = elf_getdata(section, nullptr);
            GElf_Sym symbol;
            for (int i = 0; gelf_getsym(table, i, &symbol); ++i) {
                const char* name = elf_strptr(elf_.get(), header.sh_link, symbol.st_name);
                if (name && GELF_ST_TYPE(symbol.st_info) == STT_FUNC)
                    found.push_back({name, static_cast<std::uint32_t>(symbol.st_value) & ~1U,
                                     static_cast<std::uint32_t>(symbol.st_size)});
            }
        }
        return found;
    }

private:
    [[noreturn]] void refuse(std::string_view why) const {
        throw io::input_error(fmt::format("{}: {}", file_.string(), why));
    }
    [[noreturn]] void refuse_as_broken() const { refuse(fmt::format("is a broken ELF file: {}", elf_errmsg(-1))); }

    std::uint8_t* place(const mcu::memory_list& contents, std::uint64_t address, std::uint64_t size) const {
        std::uint8_t* bytes =
            find_bytes(contents, static_cast<std::uint32_t>(address), static_cast<std::uint32_t>(size));
        if (!bytes)
            refuse(fmt::format("does not fit the memory map: it has {} bytes at {:#010x}, but {}", size, address,
                               ranges_of(contents)));
        return bytes;
    }

    std::filesystem::path file_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
    std::unique_ptr<Elf, int (*)(Elf*)> elf_{nullptr, elf_end};
};

} // namespace

std::uint32_t lowest_load_address(const std::filesystem::path& file) { return elf_reader(file).load_address(); }

std::string elf_image::describe(std::uint32_t address) const {
    for (const function_symbol& function : functions)
        if (address - function.address < function.size)
            return fmt::format("{:#010x} in {}+{:#x}", address, function.name, address - function.address);
    return fmt::format("{:#010x}", address);
}

elf_image read_elf_image(const std::filesystem::path& file, const mcu::memory_list& memories) {
    const elf_reader reader(file);
    elf_image image;
    reader.load_segments(memories);
    reader.check_vector_table(memories);
    image.model = model_from_attributes(reader.attributes());
    image.load_address = reader.load_address();
    image.functions = reader.functions();
    return image;
}

} // namespace afesim::cortex_m
