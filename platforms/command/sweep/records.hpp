#pragma once

#include "platforms/command/sweep/point_result.hpp"
#include "platforms/command/sweep/study.hpp"

#include <filesystem>
#include <optional>

// What a sweep stores and what passes between its processes, as JSON.
namespace afesim::sweep {

std::string study_text(const study& sweep);
/// Throws io::input_error.
study read_study(const std::filesystem::path& file);
/// The parts in which a stored study differs, such as "grid, scene"; empty if it is the same but for its build.
std::string study_differences(const study& sweep, std::string_view stored_text);
/// Does not depend on how the text is laid out.
std::string study_digest(std::string_view stored_text);

std::string order_text(const job_order& order);
/// Throws io::input_error.
job_order read_order(const std::filesystem::path& file);

/// One line, with its line end.
std::string result_line(std::size_t point, const point_result& result);
/// Nothing if the line is damaged.
std::optional<std::pair<std::size_t, point_result>> parse_result_line(std::string_view line);

/// Tells contents apart. The same program always gives the same digest.
std::string digest(std::string_view bytes);

/// Empty if the file cannot be read.
std::string file_bytes(const std::filesystem::path& file, std::size_t offset = 0);

} // namespace afesim::sweep
