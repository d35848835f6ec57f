#pragma once

#include "platforms/command/replay/bus_comparison.hpp"
#include "platforms/io/output/output_file.hpp"
#include "platforms/io/output/output_folder.hpp"

namespace afesim::replay {

/// Writes codes.csv and, if the captured bus differs from the model's, differences.csv.
class word_tables {
public:
    /// `origin` is added to every time.
    word_tables(io::output_folder& out, unsigned word_bits, picoseconds origin);

    void add(const word_pair& word);
    /// `lines` is the bits of a word that the capture shows.
    void add_difference(const word_pair& word, std::uint32_t lines);
    void close();

    std::uint64_t words() const { return words_; }

private:
    io::output_folder& out_;
    std::uint32_t word_lines_;
    picoseconds origin_;
    io::output_file codes_;
    std::optional<io::output_file> differences_;
    std::string row_;
    std::uint64_t words_ = 0;
};

} // namespace afesim::replay
