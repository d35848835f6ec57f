#include "platforms/io/config/given_values.hpp"
#include "platforms/io/config/presets.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/text/text_source.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

namespace afesim::io {
namespace {

/// Where the string or the comment that begins at `at` has its last character.
std::size_t end_of_free_text(std::string_view text, std::size_t at) {
    const char mark = text[at];
    if (mark == '#') return std::min(text.find('\n', at), text.size()) - 1;
    const std::string closing(text.substr(at, 3) == std::string(3, mark) ? 3 : 1, mark);
    for (at += closing.size(); at < text.size() && text.substr(at, closing.size()) != closing; ++at)
        if (mark == '"' && text[at] == '\\') ++at;
    // A long string may end in quotes of its own, right before its closing ones.
    const std::size_t end = closing.size() == 1 ? at : text.find_first_not_of(mark, at) - 1;
    return std::min(end, text.size() - 1);
}

/// toml++ recurses once for each part of a dotted key, without a limit of its own.
void refuse_endless_keys(std::string_view text, const std::string& name) {
    std::size_t dots = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '#' || text[i] == '"' || text[i] == '\'') {
            i = end_of_free_text(text, i);
        } else if (text[i] == '\n' || text[i] == ',') {
            dots = 0;
        } else if (text[i] == '.' && ++dots > 64) {
            const auto line = 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(i), '\n');
            throw input_error(fmt::format("{}:{}: tables nest at most {} deep", name, line, max_table_depth));
        }
    }
}

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1 && !text.empty(); --number) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    return text.substr(0, text.find_first_of("\r\n"));
}

/// The commonest slip is a quantity or a name without its quotes.
std::string quoting_hint(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) return "";
    const std::string_view written = line.substr(equals + 1, line.find('#', equals) - equals - 1);
    if (written.find_first_of("\"'[{") != std::string_view::npos) return "";
    const std::string value = parse_loose_value(written, "").items[0];
    const auto amount = parse_quantity(value);
    const bool is_word = !value.empty() && std::isalpha(static_cast<unsigned char>(value[0])) != 0 && value != "true" &&
                         value != "false";
    if (amount ? amount->measured_in == unit::none : !is_word) return "";
    return fmt::format("; text and values with a unit go in quotes: {}= \"{}\"", line.substr(0, equals), value);
}

toml::table parse_toml(std::string_view text, const std::string& name) {
    refuse_endless_keys(text, name);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        throw input_error(
            fmt::format("{}:{}: {}{}", name, line, error.description(), quoting_hint(line_of(text, line))));
    }
}

std::string scalar_text(const toml::node& node, const std::string& key, const std::string& origin) {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
    if (const auto* real = node.as_floating_point()) return exact_text({real->get(), unit::none});
    if (const auto* on = node.as_boolean()) return on->get() ? "true" : "false";
    throw input_error(fmt::format("{}: {} must be a number, text, true, false or a flat array of these", origin, key));
}

using keyed_nodes = std::vector<std::pair<std::string, const toml::node*>>;

void collect_leaves(const toml::table& table, const std::string& prefix, std::size_t depth, const std::string& name,
                    keyed_nodes& leaves) {
    if (depth > max_table_depth)
        throw input_error(
            fmt::format("{}:{}: tables nest at most {} deep", name, table.source().begin.line, max_table_depth));
    for (const auto& [part, node] : table) {
        const std::string key = prefix + std::string(part.str());
        if (node.is_table())
            collect_leaves(*node.as_table(), key + ".", depth + 1, name, leaves);
        else
            leaves.emplace_back(key, &node);
    }
}

/// Follows `extends` from file to file, and lays each one's values over those of its base.
class platform_file_reader {
public:
    given_values values;

    void load(const std::string& source, const std::filesystem::path& folder, const std::string& asked_by) {
        if (const preset* built_in = find_preset(source)) return add(built_in->text, source, source, {});

        const std::filesystem::path file = folder / source;
        std::error_code error;
        if (!std::filesystem::exists(file, error)) {
            if (file.extension() == ".toml")
                throw input_error(fmt::format("{}{}: no such file", asked_by, file.string()));
            throw input_error(fmt::format("{}\"{}\" is neither a preset nor a file{} (the presets are {})", asked_by,
                                          source, did_you_mean(source, preset_names()),
                                          fmt::join(preset_names(), ", ")));
        }
        add(read_text_file(file, max_platform_file_bytes), file.string(),
            std::filesystem::weakly_canonical(file, error).string(), file.parent_path());
    }

    void add(std::string_view text, const std::string& name, const std::string& identity,
             const std::filesystem::path& folder) {
        enter(identity);
        toml::table table = parse_toml(text, name);
        const auto origin_of = [&](const toml::node& node) {
            return fmt::format("{}:{}", name, node.source().begin.line);
        };

        if (const toml::node* format = table.get("format")) check_format(*format, origin_of(*format));
        if (const toml::node* base = table.get("extends")) {
            if (!base->is_string() || base->as_string()->get().empty())
                throw input_error(origin_of(*base) + ": extends must name one preset or file");
            load(base->as_string()->get(), folder, origin_of(*base) + ": extends: ");
        }
        table.erase("format");
        table.erase("extends");

        keyed_nodes leaves;
        collect_leaves(table, "", 0, name, leaves);
        std::stable_sort(leaves.begin(), leaves.end(), [](const auto& a, const auto& b) {
            return a.second->source().begin < b.second->source().begin;
        });
        for (const auto& [key, node] : leaves) {
            given_value value{{}, node->is_array(), origin_of(*node)};
            if (value.is_array)
                for (const toml::node& item : *node->as_array())
                    value.items.push_back(scalar_text(item, key, value.origin));
            else
                value.items.push_back(scalar_text(*node, key, value.origin));
            give(values, key, std::move(value));
        }
    }

private:
    void enter(const std::string& identity) {
        const bool seen = std::find(chain_.begin(), chain_.end(), identity) != chain_.end();
        chain_.push_back(identity);
        if (seen) throw input_error(fmt::format("extends goes round in a circle: {}", fmt::join(chain_, " -> ")));
        if (chain_.size() > max_extends_depth)
            throw input_error(fmt::format("{}: extends chains more than {} files", chain_[0], max_extends_depth));
    }

    static void check_format(const toml::node& format, const std::string& origin) {
        const std::int64_t version = format.value_exact<std::int64_t>().value_or(0);
        if (version < 1) throw input_error(origin + ": format must be a whole number, such as 1");
        if (version > platform_file_format)
            throw input_error(fmt::format("{}: format {} needs a newer afesim; this one reads format {}", origin,
                                          version, platform_file_format));
    }

    std::vector<std::string> chain_;
};

} // namespace

given_values load_values(const std::string& preset_or_file) {
    platform_file_reader reader;
    reader.load(preset_or_file, {}, "");
    return std::move(reader.values);
}

given_values parse_values(std::string_view toml, const std::string& name) {
    platform_file_reader reader;
    reader.add(toml, name, "", {});
    return std::move(reader.values);
}

} // namespace afesim::io
