#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

namespace afesim::io::detail {

/// One analysis in a SPICE raw file.
struct spice_plot {
    struct variable {
        std::string name;
        std::string type; ///< "time", "voltage", "current" and so on.
    };

    std::string name;
    std::vector<variable> variables; ///< The first is the abscissa.
    std::uint64_t points = 0;
    double time_offset_s = 0;
    bool is_binary = false;
    bool is_complex = false;
    bool from_ltspice = false;   ///< Which keeps a flag in the sign of a binary time.
    bool by_variable = false;    ///< All of one variable's points come before the next one's.
    std::size_t value_bytes = 8; ///< Of each binary value but the first, which has 8.
    std::uint64_t data_offset = 0;

    bool is_transient() const { return variables.front().type == "time" && !is_complex; }
    std::uint64_t point_bytes() const { return (is_complex ? 16 : 8) + (variables.size() - 1) * value_bytes; }
};

/// A raw file, whose text is in bytes or, from LTspice, in UTF-16. Throws input_error.
class spice_file {
public:
    explicit spice_file(const std::string& name);

    /// Reads the next heading, and stops at its values. Nothing at the end of the file.
    std::optional<spice_plot> next_plot();
    void skip_values(const spice_plot& plot);

    void seek(std::uint64_t offset);
    /// False if the file ends first.
    bool read(char* bytes, std::size_t size);
    /// Empty at the end of the file, and if that comes before the word has ended.
    std::string next_word();

    [[noreturn]] void fail(std::string_view cause) const;

private:
    int next_character();
    std::optional<std::string> next_line();
    void read_variables(spice_plot& plot, std::size_t count);
    void read_flags(spice_plot& plot, const std::string& flags);

    std::string name_;
    std::filebuf bytes_;
    std::uint64_t size_ = 0;
    bool is_wide_ = false;
};

} // namespace afesim::io::detail
