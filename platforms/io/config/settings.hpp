#pragma once

#include "platforms/io/config/given_values.hpp"
#include "platforms/io/config/quantity.hpp"

namespace afesim::io {

/// A key that was read, for listings and documentation.
struct setting {
    std::string key;
    given_value value;              ///< In force: the user's, or the default. A default has no origin.
    std::optional<quantity> amount; ///< The same, if it is a number.
    std::string allowed;
    std::string meaning;
};

/// A platform's configuration: a preset or a file, what it extends, and the overrides from the command line.
///
/// Keys are dotted paths. Each `read` leaves its target alone if the key is absent, and records the value in force.
/// Whatever cannot be used throws an input_error that names the key, where it was given and what is allowed.
class settings {
public:
    settings() = default;
    static settings load(const std::string& preset_or_file);
    /// `name` stands for the text in messages.
    static settings parse(std::string_view toml, const std::string& name);

    /// Applies "KEY=VALUE".
    void set(std::string_view assignment, const std::string& origin = "--set");

    /// Whether a value, or a table with a value in it, was given.
    bool has(std::string_view key) const;

    /// Reads PREFIX.KEY for each parameter. The prefix may be empty.
    void read(std::string_view prefix, const afesim::detail::parameter_list& parameters);
    void read_text(const std::string& key, std::string& text, std::string_view meaning);
    /// An array; a single value counts as an array of one.
    void read_texts(const std::string& key, std::vector<std::string>& texts, std::string_view meaning);
    /// A time or a share, of at most `max_share` periods or 1 s to either side of zero.
    void read_phase(const std::string& key, time_or_share& phase, std::string_view meaning, double max_share = 2);

    /// For a value that its reader finds unusable, perhaps beside another. Reads "ORIGIN: KEY = VALUE: why".
    [[noreturn]] void reject(std::string_view key, std::string_view why) const;
    /// Call this after the last read.
    void reject_unknown_keys() const;

    /// In the order in which they were first read.
    const std::vector<setting>& keys_read() const { return read_; }
    /// Null if the key was not read.
    const setting* find_read(std::string_view key) const;
    /// A platform file that stands alone, with the exact value in force of every key that was read.
    std::string resolved_text() const;
    /// A platform file that stands alone, with the given values only, so that defaults still follow other keys.
    std::string given_text() const;

private:
    std::string complaint(std::string_view key, std::string_view why) const;
    [[noreturn]] void reject_value(std::string_view key, std::string_view why) const;
    const given_value* find_given(std::string_view key) const;
    const std::string* find_scalar(const std::string& key, std::string_view allowed) const;
    void read_number(const std::string& key, const afesim::detail::parameter& entry);
    void read_choice(const std::string& key, const afesim::detail::choice& options, std::string_view meaning);
    void record(setting entry);

    given_values given_;
    std::vector<setting> read_;
    mutable std::vector<std::string> probed_; ///< Keys that were only looked for; still worth suggesting.
};

} // namespace afesim::io
