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

/// sweep.csv, read as far as its fields need no quotes.
class sweep_table {
public:
    explicit sweep_table(const command_run& run) {
        if (run.result.status == 2) throw std::runtime_error(run.result.err);
        std::istringstream lines(read_file(run.folder / "sweep.csv"));
        for (std::string line; std::getline(lines, line);) {
            std::istringstream fields(line + ",");
            words& row = rows_.emplace_back();
            for (std::string field; std::getline(fields, field, ',');) row.push_back(field);
        }
    }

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
