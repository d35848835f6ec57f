#include "platforms/io/trace/vcd_writer.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <stdexcept>

namespace afesim::io {
namespace {

std::uint32_t changed_lines(const logic_value& a, const logic_value& b) {
    const std::uint32_t unknown = (a.unknown ^ b.unknown) & ~a.floating;
    return (a.floating ^ b.floating) | unknown | ((a.bits ^ b.bits) & ~a.floating & ~a.unknown);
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
    states_.emplace_back();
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
    out_->finish();
}

void vcd_writer::advance(picoseconds time) {
    if (time < now_ || finished_) throw std::logic_error("a trace cannot go back in time");
    if (time == now_) return;
    write_instant();
    now_ = time;
}

void vcd_writer::write_header() {
    std::vector<signal_id> order(signals_.size());
    std::iota(order.begin(), order.end(), signal_id{0});
    std::stable_sort(order.begin(), order.end(),
                     [&](signal_id a, signal_id b) { return signals_[a].scope < signals_[b].scope; });

    std::vector<std::string> open;
    const auto enter = [&](const std::vector<std::string>& path) {
        for (; open.size() > path.size() || !std::equal(open.begin(), open.end(), path.begin()); open.pop_back())
            out_->leave_scope();
        while (open.size() < path.size()) out_->enter_scope(open.emplace_back(path[open.size()]));
    };
    for (const signal_id id : order) {
        enter(scope_path(signals_[id].scope));
        states_[id].code = out_->declare(signals_[id]);
    }
    enter({});
    out_->end_definitions();
}

void vcd_writer::write_time() {
    if (time_written_ == now_) return;
    if (time_written_ < 0) write_header();
    out_->time(now_);
    time_written_ = now_;
}

void vcd_writer::write_instant() {
    if (dumping_ && !dumping_written_) {
        write_time();
        out_->begin_switch(true);
        for (signal_id signal = 0; signal < signals_.size(); ++signal) write_value(signal, true);
        out_->end_switch();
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
        out_->real(state.code, state.real);
    }
    const unsigned width = signals_[signal].width;
    const auto all_lines = static_cast<std::uint32_t>((std::uint64_t{1} << width) - 1);
    const std::uint32_t lines = all_lines & (even_if_unchanged ? ~0U : changed_lines(state.logic, state.logic_written));
    if (lines != 0) {
        write_time();
        out_->logic(state.code, width, state.logic, lines);
    }
    state.real_written = state.real;
    state.logic_written = state.logic;
}

/// A real has no unknown state, and keeps its last value.
void vcd_writer::write_dump_off() {
    write_time();
    out_->begin_switch(false);
    for (signal_id signal = 0; signal < signals_.size(); ++signal)
        if (!signals_[signal].is_real()) out_->logic(states_[signal].code, signals_[signal].width, {0, ~0U, 0}, ~0U);
    out_->end_switch();
}

} // namespace afesim::io
