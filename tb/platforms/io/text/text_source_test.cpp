#include "platforms/io/errors.hpp"
#include "platforms/io/text/text_source.hpp"
#include "tb/support/files.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

namespace afesim::io {
namespace {

using Catch::Contains;

std::string decoded(std::string_view bytes, std::size_t limit = 1U << 24) {
    const test::scratch_folder folder;
    return read_text_file(folder.write("in.txt", bytes), limit);
}

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
        bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
    }
    return bytes;
}

std::string gzipped(std::string_view text) {
    const test::scratch_folder folder;
    return test::run_process({"gzip", "-c", folder.write("in.txt", text)}).out;
}

TEST_CASE("every encoding and line end gives the clean twin") {
    const std::string clean = "t = 5 µs\n€ = 1\n";
    CHECK(decoded(clean) == clean);
    CHECK(decoded("\xEF\xBB\xBF" + clean) == clean);
    CHECK(decoded("t = 5 \xB5s\r\n\x80 = 1\r\n\x1A") == clean);
    CHECK(decoded("t = 5 µs\r€ = 1\r") == clean);
    CHECK(decoded(gzipped(clean)) == clean);
    for (const bool big_endian : {false, true}) {
        CHECK(decoded(utf16(u"\uFEFFt = 5 µs\r\n€ = 1\r\n", big_endian)) == clean);
        CHECK(decoded(gzipped(utf16(u"t = 5 µs\n€ = 1\n", big_endian))) == clean);
    }
    CHECK(decoded(std::string_view("\xFF\xFE\0\0\xB5\0\0\0", 8)) == "µ");
    CHECK(decoded("no line end") == "no line end");
    CHECK(decoded("").empty());
}

TEST_CASE("characters and line ends survive the boundaries between chunks") {
    // Lines of an odd length put each of their bytes at some boundary.
    std::string crlf, clean;
    std::u16string wide = u"\uFEFF";
    for (int i = 0; i < 140'000; ++i) {
        crlf += "a😀\r\n";
        clean += "a😀\n";
        wide += u"a😀\r\n";
    }
    CHECK((decoded(crlf) == clean));
    CHECK((decoded(utf16(wide, false)) == clean));
}

TEST_CASE("what is not text, or is too large, is refused with the cause") {
    CHECK_THROWS_AS(read_text_file("/nonexistent/a.toml", 10), input_error);
    CHECK_THROWS_WITH(read_text_file("/", 10), Contains("directory"));
    CHECK_THROWS_WITH(decoded(std::string_view("one\ntwo\nth\0ree\n", 15)), Contains("line 3") && Contains("not text"));
    CHECK_THROWS_WITH(decoded("PK\3\4rest"), Contains("zip"));
    CHECK_THROWS_WITH(decoded("0123456789\n", 10), Contains("limit of 10 bytes"));
    CHECK_THROWS_WITH(decoded("a\n" + std::string(max_line_bytes + 1, 'x')), Contains("line 2") && Contains("4 MiB"));

    std::string archive = gzipped("some text\n");
    CHECK_THROWS_WITH(decoded(archive.substr(0, archive.size() - 10)), Contains("cut off"));
    archive[archive.size() - 6] ^= 1;
    CHECK_THROWS_WITH(decoded(archive), Contains("damaged"));
}

} // namespace
} // namespace afesim::io
