#include "platforms/command/replay/word_tables.hpp"

namespace afesim::replay {
namespace {

/// Exact to the picosecond, however long the capture.
void start_row(std::string& row, picoseconds time) {
    row = time < 0 ? "-" : "";
    row += std::to_string(std::abs(time) / 1000);
    const std::size_t point = row.size();
    row += std::to_string(1000 + std::abs(time) % 1000);
    row[point] = '.';
    row += ',';
}

} // namespace

word_tables::word_tables(io::output_folder& out, unsigned word_bits, picoseconds origin)
    : out_(out), word_lines_((1U << word_bits) - 1), origin_(origin), codes_(out.stage("codes.csv")) {
    out.remove_stale("differences.csv");
    codes_.write("time_ns,code\n");
}

void word_tables::add(const word_pair& word) {
    start_row(row_, word.edge + origin_);
    row_ += word_text(word.model, word_lines_);
    row_ += '\n';
    codes_.write(row_);
    ++words_;
}

void word_tables::add_difference(const word_pair& word, std::uint32_t lines) {
    if (!differences_) differences_.emplace(out_.stage("differences.csv")).write("time_ns,model,captured\n");
    start_row(row_, word.edge + origin_);
    row_ += word_text(word.model, lines) + "," + word_text(word.captured, lines) + "\n";
    differences_->write(row_);
}

void word_tables::close() {
    codes_.close();
    if (differences_) differences_->close();
}

} // namespace afesim::replay
