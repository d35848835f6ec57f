#include "platforms/io/text/encoding.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/text/utf8.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>

namespace afesim::io::detail {
namespace {

constexpr auto iconv_failed = static_cast<std::size_t>(-1);

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

} // namespace

transcoder::transcoder(const char* encoding, std::size_t unit_bytes)
    : converter_(iconv_open("UTF-8", encoding)), unit_bytes_(unit_bytes) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1)
        throw input_error(std::string("this system cannot decode ") + encoding + "; save the file as UTF-8");
}

transcoder::~transcoder() { iconv_close(converter_); }

void transcoder::append(std::string_view piece, std::string& utf8) {
    constexpr std::string_view replacement = "\xEF\xBF\xBD";
    pending_ += piece;
    char* in = pending_.data();
    std::size_t in_left = pending_.size();
    std::size_t out_left = in_left * replacement.size();
    utf8.resize(utf8.size() + out_left);
    char* out = utf8.data() + utf8.size() - out_left;
    while (iconv(converter_, &in, &in_left, &out, &out_left) == iconv_failed && errno == EILSEQ) {
        out = std::copy(replacement.begin(), replacement.end(), out);
        out_left -= replacement.size();
        in += unit_bytes_;
        in_left -= unit_bytes_;
    }
    utf8.resize(utf8.size() - out_left);
    pending_.erase(0, pending_.size() - in_left);
}

wide_encoding detect_wide_encoding(std::string_view start) {
    using namespace std::string_view_literals;
    if (start.substr(0, 4) == "\xFF\xFE\0\0"sv) return {"UTF-32LE", 4};
    if (start.substr(0, 4) == "\0\0\xFE\xFF"sv) return {"UTF-32BE", 4};
    if (start.substr(0, 2) == "\xFF\xFE") return {"UTF-16LE", 2};
    if (start.substr(0, 2) == "\xFE\xFF") return {"UTF-16BE", 2};

    const std::size_t units = std::min<std::size_t>(start.size(), 1024) / 2;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += start[i] == '\0';
    if (zeros[1] > units / 2 && zeros[0] <= units / 16) return {"UTF-16LE", 2};
    if (zeros[0] > units / 2 && zeros[1] <= units / 16) return {"UTF-16BE", 2};
    return {};
}

std::string lines_to_utf8(std::string_view lines) {
    std::string utf8;
    std::optional<transcoder> windows;
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, std::min(lines.find('\n'), lines.size() - 1) + 1);
        lines.remove_prefix(line.size());
        if (is_utf8(line)) {
            utf8 += line;
            continue;
        }
        if (!windows) windows.emplace("CP1252", 1);
        windows->append(line, utf8);
    }
    return utf8;
}

} // namespace afesim::io::detail
