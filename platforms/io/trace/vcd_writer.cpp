#include "platforms/io/trace/vcd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <ostream>
#include <stdexcept>

namespace afesim::io {
namespace {

/// Letters only: simple readers take an identifier that starts with # or $ for a time or a keyword.
std::string identifier(std::size_t code) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    std::string text(1, letters[code % letters.size()]);
    while ((code /= letters.size()) != 0) text += letters[code % letters.size()];
    return text;
}

char line_state(const logic_value& value, unsigned line) {
    if ((value.floating >> line & 1U) != 0) return 'z';
    if ((value.unknown >> line & 1U) != 0) return 'x';
    return (value.bits >> line & 1U) != 0 ? '1' : '0';
}

/// A name ends at a blank, and a leading $ would make it a keyword.
std::string single_word(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return c <= ' ' || c > '~' || c == '$'; }, '_');
    return name.empty() ? "_" : name;
}

std::vector<std::string> scope_path(const std::string& scope) {
    std::vector<std::string> path;
    for (std::size_t start = 0; start < scope.size(); start += path.back().size() + 1)
        path.push_back(scope.substr(start, scope.find('.', start) - start));
    return path;
}

} // namespace

vcd_writer::~vcd_writer() { finish(); }

vcd_writer::signal_id vcd_writer::add(trace_signal signal) {
    if (time_written_ >= 0 || signal.width > 32) throw std::logic_error("cannot add " + signal.name + " to the trace");
    states_.emplace_back().first_code = codes_;
    codes_ += std::max(signal.width, 1U);
    signals_.push_back(
        {single_word(std::move(signal.scope)), single_word(std::move(signal.name)), signal.width, signal.shown});
    return signals_.size() - 1;
}

vcd_writer::signal_state& vcd_writer::touch(picoseconds time, signal_id signal) {
    advance(time);
    signal_state& state = states_.at(signal);
    if (!state.pending) pending_.push_back(signal);
    state.pending = true;
    return state;
}

void vcd_writer::change(picoseconds time, signal_id signal, logic_value value) { touch(time, signal).logic = value; }
void vcd_writer::change(picoseconds time, signal_id signal, double value) { touch(time, signal).real = value; }

void vcd_writer::resume(picoseconds time) {
    advance(time);
    dumping_ = true;
}

void vcd_writer::pause(picoseconds time) {
    advance(time);
    dumping_ = false;
}

void vcd_writer::finish(picoseconds time) {
    if (finished_) return;
    finished_ = true;
    write_instant();
    now_ = std::max(now_, time);
    if (dumping_ || time_written_ < 0) write_time();
    out_ << buffer_ << std::flush;
}

void vcd_writer::advance(picoseconds time) {
    if (time < now_ || finished_) throw std::logic_error("a trace cannot go back in time");
    if (time == now_) return;
    write_instant();
    now_ = time;
    if (buffer_.size() < std::size_t{1} << 16) return;
    out_ << buffer_;
    bytes_out_ += buffer_.size();
    buffer_.clear();
}

void vcd_writer::write_header() {
    buffer_ += "$version afesim trace format 1 $end\n$timescale 1 ps $end\n" + comments_;
    std::vector<signal_id> order(signals_.size());
    std::iota(order.begin(), order.end(), signal_id{0});
    std::stable_sort(order.begin(), order.end(),
                     [&](signal_id a, signal_id b) { return signals_[a].scope < signals_[b].scope; });

    std::vector<std::string> open;
    const auto enter = [&](const std::vector<std::string>& path) {
        for (; open.size() > path.size() || !std::equal(open.begin(), open.end(), path.begin()); open.pop_back())
            buffer_ += "$upscope $end\n";
        while (open.size() < path.size())
            buffer_ += "$scope module " + open.emplace_back(path[open.size()]) + " $end\n";
    };
    for (const signal_id id : order) {
        const trace_signal& signal = signals_[id];
        const std::size_t code = states_[id].first_code;
        enter(scope_path(signal.scope));
        if (signal.is_real()) buffer_ += fmt::format("$var real 64 {} {} $end\n", identifier(code), signal.name);
        for (unsigned line = signal.width; line-- > 0;)
            buffer_ += fmt::format("$var wire 1 {} {}{} $end\n", identifier(code + line), signal.name,
                                   signal.width == 1 ? "" : fmt::format(" [{}]", line));
    }
    enter({});
    buffer_ += "$enddefinitions $end\n";
}

void vcd_writer::write_time() {
    if (time_written_ == now_) return;
    if (time_written_ < 0) write_header();
    buffer_ += fmt::format("#{}\n", now_);
    time_written_ = now_;
}

void vcd_writer::write_instant() {
    if (dumping_ && !dumping_written_) {
        const bool first = time_written_ < 0;
        write_time();
        buffer_ += first ? "$dumpvars\n" : "$dumpon\n";
        for (signal_id signal = 0; signal < signals_.size(); ++signal) write_value(signal, true);
        buffer_ += "$end\n";
    } else if (dumping_) {
        for (const signal_id signal : pending_) write_value(signal, false);
    } else if (dumping_written_) {
        write_dump_off();
    }
    dumping_written_ = dumping_;
    for (const signal_id signal : pending_) states_[signal].pending = false;
    pending_.clear();
}

void vcd_writer::write_value(signal_id signal, bool even_if_unchanged) {
    signal_state& state = states_[signal];
    if (signals_[signal].is_real() && (even_if_unchanged || state.real != state.real_written)) {
        write_time();
        buffer_ += fmt::format("r{} {}\n", state.real, identifier(state.first_code));
    }
    for (unsigned line = 0; line < signals_[signal].width; ++line) {
        const char level = line_state(state.logic, line);
        if (!even_if_unchanged && level == line_state(state.logic_written, line)) continue;
        write_time();
        buffer_.append(1, level).append(identifier(state.first_code + line)).append(1, '\n');
    }
    state.real_written = state.real;
    state.logic_written = state.logic;
}

/// A real has no unknown state, and keeps its last value.
void vcd_writer::write_dump_off() {
    write_time();
    buffer_ += "$dumpoff\n";
    for (signal_id signal = 0; signal < signals_.size(); ++signal)
        for (unsigned line = 0; line < signals_[signal].width; ++line)
            buffer_ += "x" + identifier(states_[signal].first_code + line) + "\n";
    buffer_ += "$end\n";
}

} // namespace afesim::io
