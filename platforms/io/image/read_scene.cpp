#include "platforms/io/image/read_scene.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/image/scene_decoders.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>

namespace afesim::io {
namespace {

using namespace std::string_view_literals;

bool has_signature(std::string_view head, std::string_view signature, std::size_t offset = 0) {
    return head.size() >= offset && head.substr(offset, signature.size()) == signature;
}

[[noreturn]] void refuse_unknown_format(std::string_view head) {
    constexpr struct {
        std::string_view signature;
        std::size_t offset;
        const char* kind;
    } others[] = {{"GIF8", 0, "a GIF image"},
                  {"BM", 0, "a BMP image"},
                  {"WEBP", 8, "a WebP image"},
                  {"ftyp", 4, "a HEIF or AVIF image, or a video"},
                  {"%PDF", 0, "a PDF document"},
                  {"\x1f\x8b", 0, "compressed with gzip"},
                  {"version https://git-lfs", 0, "a Git LFS pointer"}};
    const std::string formats = "a PNG, TIFF, JPEG, PGM or PPM image";
    if (head.empty()) throw input_error("the file is empty");
    for (const auto& other : others)
        if (has_signature(head, other.signature, other.offset))
            throw input_error("the file is " + std::string(other.kind) + "; a scene must be " + formats);
    throw input_error("the file is not " + formats);
}

/// Those that are plain TIFFs are told by their tags.
bool has_raw_signature(std::string_view head) {
    constexpr std::pair<std::string_view, std::size_t> signatures[] = {
        {"CR\2"sv, 8},  {"HEAPCCDR", 6}, {"ftypcrx", 4}, {"FUJIFILMCCD-RAW", 0},
        {"IIRO", 0},    {"IIRS", 0},     {"MMOR", 0},    {"IIU\0"sv, 0},
        {"\0MRM"sv, 0}, {"FOVb", 0},     {"IIII", 8}};
    return std::any_of(std::begin(signatures), std::end(signatures),
                       [&](const auto& each) { return has_signature(head, each.first, each.second); });
}

scene_rows decode_by_content(const std::filesystem::path& file, image_size frame) {
    std::error_code ignored;
    if (std::filesystem::is_directory(file, ignored)) throw input_error("it is a folder");
    if (std::filesystem::is_other(file, ignored)) throw input_error("it is a pipe or a device, not a file");
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rbe"), std::fclose);
    if (!stream) throw input_error(std::strerror(errno));

    char bytes[32];
    const std::string_view head(bytes, std::fread(bytes, 1, sizeof bytes, stream.get()));
    if (std::ferror(stream.get())) throw input_error(std::strerror(errno));
    std::rewind(stream.get());

    if (has_signature(head, "\x89PNG")) return decode_png(stream.get(), frame);
    if (has_signature(head, "\xff\xd8\xff")) return decode_jpeg(stream.get(), frame);
    if (head.substr(0, 1) != "P" && has_raw_signature(head)) refuse_raw_file();
    for (const std::string_view tiff : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})
        if (has_signature(head, tiff)) return decode_tiff(file, frame);
    // An editor may have put a byte-order mark before a PGM in text form.
    const std::size_t start = has_signature(head, "\xef\xbb\xbf") ? 3 : 0;
    std::fseek(stream.get(), static_cast<long>(start), SEEK_SET);
    for (const std::string_view netpbm : {"P1", "P2", "P3", "P4", "P5", "P6"})
        if (has_signature(head, netpbm, start)) return decode_netpbm(stream.get(), frame);
    refuse_unknown_format(head);
}

template <class Read>
auto naming_the_scene(const std::filesystem::path& file, const Read& read) {
    const std::string context = "cannot read the scene " + file.string() + ": ";
    try {
        return read();
    } catch (const input_error& error) {
        throw input_error(context + error.what());
    } catch (const std::bad_alloc&) {
        throw input_error(context + "there is not enough memory for it");
    }
}

} // namespace

scene_rows open_scene(const std::filesystem::path& file, image_size frame) {
    return naming_the_scene(file, [&] { return decode_by_content(file, frame); });
}

light_image read_scene(const std::filesystem::path& file, image_size frame) {
    return naming_the_scene(file, [&] { return whole_scene(decode_by_content(file, frame)); });
}

} // namespace afesim::io
