#include "platforms/io/capture/vcd/vcd_definitions.hpp"

#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/vcd/vcd_tokens.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

constexpr std::size_t max_command_bytes = 1 << 16;
constexpr std::size_t max_scope_depth = 1000;
constexpr std::size_t max_comments_kept = 256;

signal_kind kind_of_variable(std::string_view type) {
    if (type == "string") return signal_kind::text;
    if (type == "parameter") return signal_kind::undecided;
    return type.find("real") != std::string_view::npos ? signal_kind::analog : signal_kind::logic;
}

class definitions_parser {
public:
    explicit definitions_parser(text_source source) : tokens_(std::move(source)) {}

    vcd_definitions parse() && {
        for (std::string word = next_word(); word != "$enddefinitions"; word = next_word()) {
            // Migen leaves out $enddefinitions.
            if (word == "$dumpvars" || (word.front() == '#' && !header_.signals.empty())) {
                --result_.token_count;
                break;
            }
            if (word.front() == '$')
                read_command(word);
            else if (!header_.signals.empty())
                tokens_.fail(fmt::format("expected a $ command, not {}", in_quotes(word)));
        }
        if (header_.signals.empty()) tokens_.fail("the file declares no signals");
        // A simulation's comment on its "clock" or "interval" is not about sampling.
        const stated_value* interval = settings_.first(setting::interval);
        if (interval && !is_one_of(squeezed(interval->label), {"clock", "interval", "resolution"}))
            result_.stated_interval_s = interval->figure;
        return std::move(result_);
    }

private:
    std::string next_word() {
        const std::string_view word = tokens_.next();
        if (word.empty()) tokens_.fail("the file ends before $enddefinitions");
        ++result_.token_count;
        return std::string(word);
    }

    /// The words up to $end, with single spaces. The end of a very long comment is dropped.
    std::string rest_of_command(bool free_text = false) {
        std::string text;
        for (std::string word = next_word(); word != "$end"; word = next_word()) {
            if (!free_text && is_one_of(word, {"$var", "$scope", "$upscope", "$enddefinitions"}))
                tokens_.fail(fmt::format("$end is missing before {}", word));
            if (text.size() + word.size() < max_command_bytes)
                text += text.empty() ? word : " " + word;
            else if (!free_text)
                tokens_.fail(fmt::format("a definition is longer than the limit of {} bytes", max_command_bytes));
        }
        return text;
    }

    void read_command(std::string_view command) {
        if (command == "$var") return read_variable();
        if (command == "$scope") return enter_scope(rest_of_command());
        if (command == "$timescale") return set_timescale(rest_of_command());
        if (command == "$end") return;
        const std::string text = rest_of_command(command != "$upscope");
        if (command == "$comment" && header_.comments.size() < max_comments_kept) {
            settings_.read_phrase(header_.comments.size(), text);
            header_.comments.push_back(text);
        }
        if (command == "$timezero") set_time_zero(text);
        if (command == "$upscope" && !scope_starts_.empty()) {
            scope_.resize(scope_starts_.back());
            scope_starts_.pop_back();
        }
    }

    void set_timescale(const std::string& text) {
        const auto seconds = parse_stated_figure(text, dimension::time, 0);
        if (!seconds || !(*seconds > 0.9e-21 && *seconds <= 1e3))
            tokens_.fail(fmt::format("the timescale {} is not a time such as '1 ns'", in_quotes(text)));
        result_.tick_ps = exact_picoseconds(*seconds);
        result_.has_timescale = true;
        header_.time_base = "the timescale, " + text;
    }

    void set_time_zero(const std::string& text) {
        const auto ticks = whole_text_as<std::int64_t>(text);
        if (!ticks) tokens_.fail(fmt::format("$timezero {} is not a whole number", in_quotes(text)));
        result_.zero_ticks = *ticks;
    }

    void enter_scope(const std::string& type_and_name) {
        if (scope_starts_.size() == max_scope_depth)
            tokens_.fail(fmt::format("scopes are nested deeper than the limit of {}", max_scope_depth));
        scope_starts_.push_back(scope_.size());
        if (const std::size_t space = type_and_name.find(' '); space != std::string::npos)
            scope_ += type_and_name.substr(space + 1) + ".";
    }

    void read_variable() {
        const std::string type = next_word(), size = next_word();
        if (type == "port") tokens_.fail("this is an extended VCD, from $dumpports; write a plain one with $dumpvars");
        const auto width = whole_text_as<unsigned>(size);
        if (!width) tokens_.fail(fmt::format("the size {} of a $var is not a number", in_quotes(size)));
        const std::string identifier = next_word(), reference = rest_of_command();
        if (reference.empty()) tokens_.fail("a $var has no name");

        std::uint32_t channel = result_.identifiers.find(identifier);
        if (channel == identifier_table::absent) {
            channel = static_cast<std::uint32_t>(header_.channels.size());
            result_.identifiers.add(identifier, channel);
            const signal_kind kind = kind_of_variable(type);
            header_.channels.push_back({kind, kind == signal_kind::logic ? *width : 1});
            if (kind == signal_kind::undecided) header_.channels.back().width = std::max(*width, 1U);
        }
        add_signal(reference, channel);
        name_bytes_ += identifier.size() + header_.signals.back().name.size();
        if (header_.signals.size() > max_capture_signals)
            tokens_.fail(fmt::format("there are more signals than the limit of {}", max_capture_signals));
        if (name_bytes_ > max_capture_name_bytes)
            tokens_.fail(fmt::format("the signals' names pass the limit of {} MiB", max_capture_name_bytes >> 20));
    }

    void add_signal(std::string_view reference, std::uint32_t channel) {
        take_prefix(reference, "\\");
        std::string_view base = reference;
        auto range = take_bit_range(base);
        // An index that does not span the variable picks a word of an array, and is part of the name.
        if (range && range->width() != header_.channels[channel].width) {
            range.reset();
            base = reference;
        }
        std::string name = scope_ + std::string(base);
        if (range && range->width() == 1)
            name += fmt::format("[{}]", range->left);
        else if (range && std::min(range->left, range->right) != 0)
            name += fmt::format("[{}:{}]", range->left, range->right);
        // Flattened netlists keep the path in the name.
        base.remove_prefix(base.find_last_of("./|") + 1);
        header_.signals.push_back({std::move(name), std::string(base), range, channel});
    }

    vcd_tokens tokens_;
    vcd_definitions result_;
    capture_header& header_ = result_.header;
    stated_settings settings_;
    std::string scope_;
    std::vector<std::size_t> scope_starts_;
    std::size_t name_bytes_ = 0;
};

} // namespace

long double exact_picoseconds(double seconds) {
    const long double time = seconds * 1e12L;
    // Fifteen digits shed the error of the double, so that 1 ns is 1000 ps and no less.
    const long double shift = std::pow(10.0L, 14 - std::floor(std::log10(time)));
    return std::round(time * shift) / shift;
}

vcd_definitions read_vcd_definitions(text_source source) { return definitions_parser(std::move(source)).parse(); }

} // namespace afesim::io::detail
