#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// How a capture's numbers are understood, and what the user may say about that.
namespace afesim::io {

enum class radix { unstated, binary, octal, decimal, signed_decimal, hexadecimal };

/// Reads "hex", "binary", "unsigned" and the like, in lower case.
std::optional<radix> parse_radix(std::string_view word);
std::string_view radix_name(radix base);

/// What a channel's numbers are taken to mean, and why.
struct value_reading {
    std::string unit;             ///< Mostly "V". Empty for logic, and if nothing says.
    double scale = 1;             ///< A value is the file's number times this,
    double offset = 0;            ///< plus this.
    radix base = radix::unstated; ///< Of a bus in a table.
    std::string source;           ///< "from its name"
    std::string doubt;            ///< If this is a guess, what it rests on.
};

template <class Value>
struct signal_choice {
    std::string signal;
    Value value;
};

/// What the user says about a capture. Each wins over what the file says.
struct reading_options {
    std::optional<double> sample_rate_hz;
    std::optional<double> time_unit_s; ///< What 1 means in a time column or a stamp.
    std::string time_column;           ///< A name, a number from 1, or "none".
    std::vector<signal_choice<double>> scales;
    std::vector<signal_choice<radix>> radixes;
    radix bus_radix = radix::unstated; ///< For every column with a range that `radixes` does not name.
};

} // namespace afesim::io
