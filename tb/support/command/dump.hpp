#pragma once

#include "tb/support/files.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace afesim::test {

/// A VCD of single lines and reals, read without the product's own reader.
struct dump {
    /// A line's X and Z are -1 and -2.
    using changes = std::vector<std::pair<long long, double>>;

    std::map<std::string, changes> signals; ///< By scope and name: "afe.D[9]".
    std::vector<long long> switches;        ///< When the dump comes on and goes off, in turn.

    explicit dump(const std::string& file) {
        std::map<std::string, changes*> by_code;
        std::vector<std::string> scopes{""};
        long long now = 0;
        std::istringstream lines(read_file(file));
        for (std::string line; std::getline(lines, line);) {
            if (line[0] == '#') {
                now = std::stoll(line.substr(1));
            } else if (line[0] == 'r') {
                by_code.at(line.substr(line.find(' ') + 1))->emplace_back(now, std::stod(line.substr(1)));
            } else if (line[0] != '$') {
                by_code.at(line.substr(1))
                    ->emplace_back(now, line[0] == 'x'   ? -1
                                        : line[0] == 'z' ? -2
                                                         : line[0] - '0');
            } else {
                std::string keyword, kind, size, code, name, bit;
                std::istringstream(line) >> keyword >> kind >> size >> code >> name >> bit;
                if (keyword == "$scope") scopes.push_back(scopes.back() + size + ".");
                if (keyword == "$upscope") scopes.pop_back();
                if (keyword == "$var") by_code[code] = &signals[scopes.back() + name + (bit == "$end" ? "" : bit)];
                if (keyword.rfind("$dump", 0) == 0) switches.push_back(now);
            }
        }
    }

    bool is_on(long long time) const {
        return (std::upper_bound(switches.begin(), switches.end(), time) - switches.begin()) % 2 == 1;
    }

    double at(const std::string& name, long long time) const {
        const changes& all = signals.at(name);
        const auto is_until = [time](const auto& change) { return change.first <= time; };
        const auto later = std::partition_point(all.begin(), all.end(), is_until);
        return later == all.begin() ? -1 : (later - 1)->second;
    }

    /// -1 unless each line is 0 or 1.
    int word_at(const std::string& bus, long long time) const {
        int word = 0;
        for (int bit = 0; signals.count(bus + "[" + std::to_string(bit) + "]") != 0; ++bit) {
            const double level = at(bus + "[" + std::to_string(bit) + "]", time);
            if (level < 0) return -1;
            word |= static_cast<int>(level) << bit;
        }
        return word;
    }

    std::vector<long long> rises(const std::string& name) const {
        std::vector<long long> times;
        const changes& all = signals.at(name);
        for (std::size_t i = 1; i < all.size(); ++i)
            if (all[i].second == 1 && all[i - 1].second == 0) times.push_back(all[i].first);
        return times;
    }
};

} // namespace afesim::test
