#pragma once

#include "tb/system/camera/small_camera.hpp"

#include <algorithm>
#include <sstream>

namespace afesim::test {

inline words small_sweep(const words& axes, const words& assignments = {}) {
    words arguments = small_camera(assignments);
    arguments[0] = "sweep";
    for (const std::string& axis : axes) arguments = arguments + words{"--vary", axis};
    return arguments;
}

/// sweep.csv or dies.csv, whose fields hold no line ends.
class sweep_table {
public:
    explicit sweep_table(const std::filesystem::path& file) {
        std::istringstream lines(read_file(file));
        for (std::string line; std::getline(lines, line);) {
            words& row = rows_.emplace_back(1);
            bool is_quoted = false;
            for (const char c : line) {
                is_quoted = is_quoted != (c == '"');
                if (c == ',' && !is_quoted)
                    row.emplace_back();
                else
                    row.back() += c;
            }
        }
    }
    explicit sweep_table(const command_run& run)
        : sweep_table(run.result.status == 2 ? throw std::runtime_error(run.result.err) : run.folder / "sweep.csv") {}

    const words& columns() const { return rows_[0]; }
    std::size_t size() const { return rows_.size() - 1; }
    const std::string& text(std::size_t point, const std::string& column) const {
        const auto place = std::find(rows_[0].begin(), rows_[0].end(), column) - rows_[0].begin();
        return rows_.at(point + 1).at(static_cast<std::size_t>(place));
    }
    double operator()(std::size_t point, const std::string& column) const { return std::stod(text(point, column)); }

private:
    std::vector<words> rows_;
};

/// How many finished points an --out folder holds.
inline std::size_t stored_points(const std::filesystem::path& out) {
    std::size_t lines = 0;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(out / "sweep-state", absent)) {
        const std::string text = entry.path().extension() == ".jsonl" ? read_file(entry) : "";
        lines += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    }
    return lines;
}

} // namespace afesim::test
