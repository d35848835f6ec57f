#pragma once

#include "platforms/io/text/text_source.hpp"

#include <optional>
#include <vector>

namespace afesim::io::detail {

/// In place of a separator: commas, of which those right after a cell's whole digits are decimal marks.
inline constexpr char every_other_comma = '\0';

class line_reader {
public:
    line_reader(const std::filesystem::path& file, std::uint64_t first_line) : source_(file) {
        while (number_ + 1 < first_line && next()) {
        }
    }

    /// Without its line end. Valid until the next call.
    std::optional<std::string_view> next() {
        if (block_.empty()) block_ = source_.next_block();
        if (block_.empty()) return {};
        const std::string_view line = block_.substr(0, block_.find('\n'));
        block_.remove_prefix(line.size() + 1);
        ++number_;
        return line;
    }

    std::uint64_t number() const { return number_; }
    const text_source& source() const { return source_; }

private:
    text_source source_;
    std::string_view block_;
    std::uint64_t number_ = 0;
};

/// Splits a line into cells without padding or quotes. A space stands for any run of blanks. Stops one cell past
/// max_table_columns.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// A form feed, or a rule of dashes.
bool is_page_break(std::string_view line);

/// The text of a comment line, after its mark.
std::optional<std::string_view> comment_text(std::string_view line, char separator);

} // namespace afesim::io::detail
