#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace afesim::cli {

struct option {
    enum class takes { nothing, value, values };

    std::string name;
    takes count = takes::nothing;
    std::string value_name;
    std::string help;
};

inline option flag(std::string name, std::string help) {
    return {std::move(name), option::takes::nothing, {}, std::move(help)};
}
inline option value(std::string name, std::string value_name, std::string help) {
    return {std::move(name), option::takes::value, std::move(value_name), std::move(help)};
}
/// An option that may be given many times.
inline option values(std::string name, std::string value_name, std::string help) {
    return {std::move(name), option::takes::values, std::move(value_name), std::move(help)};
}

/// A subcommand's words. Whatever is wrong with them is an io::input_error.
class arguments {
public:
    /// `words` follow the subcommand's name.
    arguments(const std::string& command, const std::vector<option>& options, const std::vector<std::string>& words);

    bool has(const std::string& name) const { return given_.count(name) != 0; }
    std::string text(const std::string& name, const std::string& fallback = {}) const;
    std::vector<std::string> texts(const std::string& name) const;
    std::optional<std::int64_t> number(const std::string& name, std::int64_t min, std::int64_t max) const;
    /// The index of the option's value among `allowed`; 0 if the option is absent.
    std::size_t choice(const std::string& name, const std::vector<std::string>& allowed) const;

    /// The words that belong to no option.
    const std::vector<std::string>& operands() const { return operands_; }
    /// The only one. `what` names it in the complaint if there is none, or more.
    const std::string& operand(const std::string& what) const;
    /// As typed, beginning with "afesim".
    const std::vector<std::string>& command_line() const { return command_line_; }

private:
    std::map<std::string, std::vector<std::string>> given_;
    std::vector<std::string> operands_;
    std::vector<std::string> command_line_;
};

std::string options_help(const std::vector<option>& options);

} // namespace afesim::cli
