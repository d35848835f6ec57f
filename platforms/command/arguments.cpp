#include "platforms/command/arguments.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace afesim::cli {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const std::vector<option>& options) {
    po::options_description described("Options", 100);
    for (const option& each : options) {
        if (each.count == option::takes::nothing)
            described.add_options()(each.name.c_str(), each.help.c_str());
        else
            described.add_options()(each.name.c_str(), po::value<std::string>()->value_name(each.value_name),
                                    each.help.c_str());
    }
    return described;
}

std::vector<po::option> split_words(const std::vector<option>& options, const std::vector<std::string>& words) {
    // An abbreviation that works today would turn ambiguous when an option is added.
    constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    try {
        const po::options_description described = describe_options(options);
        return po::command_line_parser(words).options(described).style(style).run().options;
    } catch (const po::unknown_option& unknown) {
        std::vector<std::string> names;
        names.reserve(options.size());
        for (const option& each : options) names.push_back("--" + each.name);
        const std::string name = unknown.get_option_name();
        throw io::input_error("there is no option " + name + io::did_you_mean(name.substr(0, name.find('=')), names));
    } catch (const po::error& wrong) {
        throw io::input_error(wrong.what());
    }
}

} // namespace

arguments::arguments(const std::string& command, const std::vector<option>& options,
                     const std::vector<std::string>& words)
    : command_line_{"afesim", command} {
    command_line_.insert(command_line_.end(), words.begin(), words.end());
    for (const po::option& found : split_words(options, words)) {
        auto& list = found.string_key.empty() ? operands_ : given_[found.string_key];
        list.insert(list.end(), found.value.begin(), found.value.end());
    }
    for (const option& each : options)
        if (each.count == option::takes::value && texts(each.name).size() > 1)
            throw io::input_error("--" + each.name + " is given more than once");
}

std::vector<std::string> arguments::texts(const std::string& name) const {
    const auto found = given_.find(name);
    return found == given_.end() ? std::vector<std::string>{} : found->second;
}

std::string arguments::text(const std::string& name, const std::string& fallback) const {
    const std::vector<std::string> all = texts(name);
    return all.empty() ? fallback : all.front();
}

std::optional<std::int64_t> arguments::number(const std::string& name, std::int64_t min, std::int64_t max) const {
    if (!has(name)) return std::nullopt;
    const auto parsed = io::parse_integer(text(name));
    if (!parsed || *parsed < min || *parsed > max)
        throw io::input_error(fmt::format("--{} {}: must be a whole number from {} to {}", name, text(name), min, max));
    return parsed;
}

std::size_t arguments::choice(const std::string& name, const std::vector<std::string>& allowed) const {
    const auto found = std::find(allowed.begin(), allowed.end(), text(name, allowed.front()));
    if (found == allowed.end())
        throw io::input_error(fmt::format("--{} {}: must be one of {}", name, text(name), fmt::join(allowed, ", ")));
    return static_cast<std::size_t>(found - allowed.begin());
}

const std::string& arguments::operand(const std::string& what) const {
    if (operands_.empty())
        throw io::input_error(fmt::format("{0} needs {1}; see afesim {0} --help", command_line_[1], what));
    if (operands_.size() > 1)
        throw io::input_error(
            fmt::format("{} takes {}, but {} follows {}", command_line_[1], what, operands_[1], operands_[0]));
    return operands_.front();
}

std::string options_help(const std::vector<option>& options) {
    std::ostringstream text;
    text << describe_options(options);
    return text.str();
}

} // namespace afesim::cli
