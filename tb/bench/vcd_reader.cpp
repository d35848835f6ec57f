// Measures the VCD reader beside a loop that only splits the same file into words with iostreams.
// Usage: bench_vcd_reader [FILE]. Without a file it generates 200 MB of clocks, a bus and a voltage.

#include "platforms/io/capture/survey.hpp"

#include <fmt/core.h>

#include <ctime>
#include <fstream>

#include <unistd.h>

namespace {

void generate(const std::filesystem::path& file, std::size_t bytes) {
    std::ofstream out(file);
    out << "$timescale 1ps $end $var wire 1 ! adck $end $var wire 1 % xshp $end $var wire 1 & xshd $end\n"
           "$var wire 10 ( d $end $var real 64 ) ccdin $end $enddefinitions $end\n";
    for (std::uint64_t pixel = 0, written = 0; written < bytes; ++pixel) {
        const std::uint64_t t = pixel * 27778, code = pixel * 2654435761 >> 7 & 1023;
        const std::string text =
            fmt::format("#{}\n1!\n#{}\n0%\nb{:b} (\n#{}\n1%\nr{:.6g} )\n#{}\n0!\n0&\n#{}\n1&\n", t, t + 3000, code,
                        t + 10000, 2 - static_cast<double>(code) / 1024, t + 13889, t + 21000);
        out << text;
        written += text.size();
    }
}

/// Processor time, so that other load on the machine counts for little.
template <class Work>
double megabytes_per_second(const std::filesystem::path& file, Work work) {
    const std::clock_t start = std::clock();
    work();
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    return static_cast<double>(std::filesystem::file_size(file)) / 1e6 / seconds;
}

} // namespace

int main(int argc, char** argv) {
    const std::filesystem::path file =
        argc > 1 ? argv[1] : std::filesystem::temp_directory_path() / fmt::format("afesim-bench-{}.vcd", getpid());
    if (argc == 1) generate(file, 200'000'000);
    const double reader =
        megabytes_per_second(file, [&] { afesim::io::survey_capture(*afesim::io::open_capture(file)); });
    const double baseline = megabytes_per_second(file, [&] {
        std::ifstream in(file);
        for (std::string word; in >> word;) {
        }
    });
    fmt::print("VCD reader {:.0f} MB/s; iostream words {:.0f} MB/s; ratio {:.2f}\n", reader, baseline,
               reader / baseline);
    if (argc == 1) std::filesystem::remove(file);
}

// The SystemC library is linked, and asks for this, though no kernel runs here.
extern "C" int sc_main(int, char**) { return 1; }
