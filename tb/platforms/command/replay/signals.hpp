#pragma once

#include "tb/support/command/replay_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace afesim::test {

/// A three-wire port's signals and timing. The defaults are legal on every chip.
struct serial_lines {
    std::string select;
    std::string clock;
    std::string data;
    double setup_ns = 100;
};

/// Signals over time in nanoseconds, to be written as a tool would write them.
class signals {
public:
    /// A value is logic digits, or "r" and a number.
    void set(double ns, const std::string& name, const std::string& value) {
        if (std::find(names_.begin(), names_.end(), name) == names_.end()) names_.push_back(name);
        changes_[std::llround(ns * 1000)][name] = value;
        latest_[name] = value;
    }
    void set(double ns, const std::string& name, int level) { set(ns, name, std::to_string(level)); }
    void set_bus(double ns, const std::string& name, unsigned value, int width) {
        set(ns, name, fmt::format("{:0{}b}", value, width));
    }
    void set_voltage(double ns, const std::string& name, double volts) { set(ns, name, fmt::format("r{}", volts)); }
    void start(const words& low, const words& high) {
        for (const std::string& name : low) set(0, name, 0);
        for (const std::string& name : high) set(0, name, 1);
    }
    void pulse(double ns, const std::string& name, int level, double width_ns) {
        set(ns, name, level);
        set(ns + width_ns, name, 1 - level);
    }

    /// Sends the digits in the order given, 200 ns each, and returns when `select` rises.
    double send(double ns, const serial_lines& port, std::string bits) {
        bits.erase(std::remove(bits.begin(), bits.end(), ' '), bits.end());
        set(ns, port.select, 0);
        for (const char bit : bits) {
            ns += 200;
            set(ns - port.setup_ns, port.data, std::string(1, bit));
            pulse(ns, port.clock, 1, 100);
        }
        set(ns + 200, port.select, 1);
        return ns + 200;
    }

    /// A name's dots become scopes.
    std::string vcd() const {
        std::string text = "$timescale 1ps $end\n";
        for (const std::string& name : names_) {
            const std::string& value = latest_.at(name);
            const std::size_t dot = name.find('.');
            text += fmt::format("$scope module {} $end $var {} {} {} {} $end $upscope $end\n",
                                dot == std::string::npos ? "tb" : name.substr(0, dot),
                                value[0] == 'r' ? "real" : "wire", value.size(), name, name.substr(dot + 1));
        }
        text += "$enddefinitions $end\n";
        for (const auto& [ps, values] : changes_) {
            text += fmt::format("#{}\n", ps);
            for (const auto& [name, value] : values)
                text += fmt::format("{}{} {}\n", value[0] == 'r' ? "" : "b", value, name);
        }
        return text;
    }

    /// A row at each change or, given a period, at each sample.
    std::string csv(double shift_ns = 0, double period_ns = 0) const {
        std::string text = "Time [s]";
        for (const std::string& name : names_) text += "," + name;
        std::map<std::string, std::string> state;
        long long sample_ps = 0;
        const auto add_row = [&](long long ps) {
            text += fmt::format("\n{:.12f}", (static_cast<double>(ps) / 1000 + shift_ns) * 1e-9);
            for (const std::string& name : names_) text += "," + state[name].substr(state[name].find('r') + 1);
        };
        for (const auto& [ps, values] : changes_) {
            for (; period_ns > 0 && sample_ps < ps; sample_ps += std::llround(period_ns * 1000)) add_row(sample_ps);
            for (const auto& [name, value] : values) state[name] = value;
            if (period_ns == 0) add_row(ps);
        }
        if (period_ns > 0) add_row(sample_ps);
        return text + "\n";
    }

private:
    words names_;
    std::map<long long, std::map<std::string, std::string>> changes_;
    std::map<std::string, std::string> latest_;
};

/// A replay of a capture that is given as text.
struct replayed : private scratch_folder, replay_run {
    replayed(std::string_view capture, const std::string& chip, const words& more = {})
        : replay_run(write("capture", capture), chip, more) {}
};

} // namespace afesim::test
