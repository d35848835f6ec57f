#include "platforms/io/capture/reading.hpp"

#include "platforms/io/capture/words.hpp"

namespace afesim::io {

std::optional<radix> parse_radix(std::string_view word) {
    using detail::is_one_of;
    if (is_one_of(word, {"hex", "hexadecimal"})) return radix::hexadecimal;
    if (is_one_of(word, {"bin", "binary"})) return radix::binary;
    if (is_one_of(word, {"oct", "octal"})) return radix::octal;
    if (is_one_of(word, {"dec", "decimal", "unsigned", "unsigned decimal"})) return radix::decimal;
    if (is_one_of(word, {"signed", "signed decimal"})) return radix::signed_decimal;
    return {};
}

std::string_view radix_name(radix base) {
    switch (base) {
    case radix::binary: return "binary";
    case radix::octal: return "octal";
    case radix::signed_decimal: return "signed decimal";
    case radix::hexadecimal: return "hexadecimal";
    case radix::decimal:
    case radix::unstated: break;
    }
    return "decimal";
}

} // namespace afesim::io
