#include "platforms/io/capture/vcd/vcd_capture.hpp"

#include "platforms/io/capture/vcd/vcd_time_base.hpp"
#include "platforms/io/capture/vcd/vcd_tokens.hpp"
#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::io::detail {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

class vcd_stream final : public capture_stream {
public:
    vcd_stream(const vcd_definitions& definitions, text_source source, const std::vector<bool>& wanted)
        : definitions_(definitions), wanted_(wanted.begin(), wanted.end()), tokens_(std::move(source)) {
        for (std::uint64_t i = 0; i < definitions.token_count; ++i) tokens_.next();
        if (definitions.zero_ticks == 0 && definitions.tick_ps == std::floor(definitions.tick_ps)) {
            whole_tick_ps_ = static_cast<picoseconds>(definitions.tick_ps);
            max_whole_ticks_ = max_capture_time / whole_tick_ps_;
        }
        now_ = to_picoseconds(0);
    }

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t batch = 1024;
        events_.clear();
        while (!ended_ && events_.size() < batch) read_item();
        return events_;
    }

    picoseconds time_reached() const override { return now_; }
    std::vector<std::string> warnings() const override { return warnings_; }

private:
    void read_item() {
        const std::string_view word = tokens_.next();
        if (word.empty()) return finish(tokens_.ended_in_mid_line());
        switch (word.front()) {
        case '0': return store(word.substr(1), {0, 0}, 0);
        case '1': return store(word.substr(1), {1, 0}, 1);
        case '#': return advance(word.substr(1));
        case 'b':
        case 'B': return read_logic(word.substr(1), {});
        case 'r':
        case 'R': return read_real(word.substr(1));
        case 's':
        case 'S': return store({}, all_unknown, no_number);
        case '$': return read_command(word);
        default: return read_logic(word.substr(0, 1), word.substr(1));
        }
    }

    void read_logic(std::string_view digits, std::string_view identifier) {
        auto value = parse_logic_digits(digits);
        // Python's bin() leaves its prefix in some dumps.
        if (!value && take_prefix(digits, "0b")) value = parse_logic_digits(digits);
        if (!value) return reject(fmt::format("{} is not a logic value", in_quotes(std::string(digits) += identifier)));
        store(identifier, *value, value->undefined ? no_number : static_cast<double>(value->bits));
    }

    void read_real(std::string_view text) {
        take_prefix(text, "+");
        auto value = whole_text_as<double>(text);
        if (!value) { // A writer that follows the locale puts a decimal comma.
            std::string with_point(text);
            std::replace(with_point.begin(), with_point.end(), ',', '.');
            value = whole_text_as<double>(with_point);
        }
        if (!value) return reject(fmt::format("{} is not a real number", in_quotes(text)));
        store({}, all_unknown, std::isfinite(*value) ? *value : no_number, true);
    }

    /// Without an identifier, the next word is the identifier.
    void store(std::string_view identifier, logic_word logic, double number, bool is_real = false) {
        if (identifier.empty()) identifier = tokens_.next();
        if (identifier.empty() || (tokens_.may_be_cut_off() && definitions_.identifiers.has_longer(identifier)))
            return finish(true);
        const std::uint32_t channel = definitions_.identifiers.find(identifier);
        if (channel == identifier_table::absent)
            return reject(fmt::format("no $var declares the identifier {}", in_quotes(identifier)));
        if (is_real && definitions_.header.channels[channel].kind == signal_kind::logic && !std::isnan(number))
            return reject(fmt::format("{} is declared as logic, but is given a real value", in_quotes(identifier)));
        started_ = true;
        if (wanted_[channel] && !in_gap_) events_.push_back({now_, channel, capture_event::type::value, logic, number});
    }

    void advance(std::string_view text) {
        picoseconds time = 0;
        if (const auto ticks = whole_text_as<std::int64_t>(text); ticks && *ticks >= 0 && *ticks < max_whole_ticks_)
            time = *ticks * whole_tick_ps_;
        else if (ticks)
            time = to_picoseconds(static_cast<long double>(*ticks));
        else if (const auto fraction = whole_text_as<double>(text))
            time = to_picoseconds(*fraction);
        else
            return reject(fmt::format("{} is not a time", in_quotes("#" + std::string(text))));
        if (time < now_ && started_)
            return reject(
                fmt::format("time runs backwards, from {} ns to {} ns", to_nanoseconds(now_), to_nanoseconds(time)));
        now_ = time;
        started_ = true;
    }

    picoseconds to_picoseconds(long double ticks) const {
        const long double time = (ticks + static_cast<long double>(definitions_.zero_ticks)) * definitions_.tick_ps;
        if (!(std::abs(time) <= max_capture_time))
            tokens_.fail(fmt::format("the time is past the limit of {} s", to_seconds(max_capture_time)));
        return std::llrint(time);
    }

    void read_command(std::string_view command) {
        if (command == "$dumpoff") return set_gap(true);
        if (command == "$dumpon") return set_gap(false);
        if (is_one_of(command, {"$end", "$dumpvars", "$dumpall"})) return;
        if (is_one_of(command, {"$var", "$scope", "$timescale"}))
            return reject(fmt::format("{} comes after $enddefinitions", command));
        for (std::string_view word = command; word != "$end"; word = tokens_.next())
            if (word.empty()) return finish(true);
    }

    void set_gap(bool in_gap) {
        if (in_gap == in_gap_) return;
        in_gap_ = in_gap;
        events_.push_back({now_, 0, in_gap ? capture_event::type::gap_begins : capture_event::type::gap_ends, {}, 0});
    }

    /// A last word that makes no sense is one that was cut off.
    void reject(std::string_view cause) {
        if (!tokens_.may_be_cut_off()) tokens_.fail(cause);
        finish(true);
    }

    void finish(bool cut_off) {
        ended_ = true;
        std::string_view cause = tokens_.early_end();
        if (cause.empty() && cut_off) cause = "the capture is cut off in mid-line";
        if (!cause.empty())
            warnings_.push_back(
                fmt::format("{}: line {}: {}; it was read up to there", tokens_.file(), tokens_.line(), cause));
    }

    const vcd_definitions& definitions_;
    std::vector<char> wanted_;
    vcd_tokens tokens_;
    std::vector<capture_event> events_;
    std::vector<std::string> warnings_;
    picoseconds whole_tick_ps_ = 0;
    std::int64_t max_whole_ticks_ = 0; ///< Times below this need only one integer multiplication.
    picoseconds now_ = 0;
    bool started_ = false;
    bool in_gap_ = false;
    bool ended_ = false;
};

class vcd_capture final : public capture {
public:
    vcd_capture(const std::filesystem::path& file, std::string format, dump_text text, const reading_options& options)
        : text_(std::move(text)), definitions_(read_vcd_definitions(text_({}))) {
        definitions_.header.file = file.string();
        definitions_.header.format = std::move(format);
        settle_time_base(definitions_, *this, options);
    }

    const capture_header& header() const override { return definitions_.header; }
    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        return std::make_unique<vcd_stream>(definitions_, text_(wanted), wanted);
    }

private:
    dump_text text_;
    vcd_definitions definitions_;
};

} // namespace

std::unique_ptr<capture> open_dump(const std::filesystem::path& file, std::string format, dump_text text,
                                   const reading_options& options) {
    return std::make_unique<vcd_capture>(file, std::move(format), std::move(text), options);
}

std::unique_ptr<capture> open_vcd(const std::filesystem::path& file, const reading_options& options) {
    return open_dump(
        file, "VCD", [file](const std::vector<bool>&) { return text_source(file); }, options);
}

} // namespace afesim::io::detail
