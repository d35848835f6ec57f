#include "platforms/command/sweep/result_store.hpp"

#include "platforms/command/sweep/records.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_file.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <unistd.h>

namespace afesim::sweep {
namespace {

constexpr std::string_view log_suffix = ".jsonl";

/// The name ties a log to its plan, so that a worker that outlives --restart cannot add to the new sweep.
std::string log_prefix_of(const plan& sweep) { return "results-" + digest(plan_text(sweep)) + "-"; }

std::vector<std::filesystem::path> files_starting(const std::filesystem::path& folder, std::string_view prefix) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (entry.path().filename().string().rfind(prefix, 0) == 0) files.push_back(entry.path());
    return files;
}

} // namespace

result_log::result_log(const std::filesystem::path& folder, const plan& sweep)
    : file_((folder / log_prefix_of(sweep)).string().append("XXXXXX").append(log_suffix)) {}

void result_log::add(std::size_t point, const point_result& result) {
    if (!stream_.is_open()) {
        const int created = mkstemps(file_.data(), log_suffix.size());
        if (created < 0) io::fail_output("create", file_, io::last_system_error());
        close(created);
        stream_.open(file_, std::ios::binary);
    }
    if (!(stream_ << result_line(point, result) << std::flush))
        io::fail_output("write", file_, io::last_system_error());
}

result_store::result_store(const std::filesystem::path& folder, const plan& sweep, bool restart)
    : folder_(std::filesystem::absolute(io::make_folder(folder))), lock_(folder_, false),
      log_prefix_(log_prefix_of(sweep)), results_(sweep.points.size()) {
    // Some cluster file systems have no locks; only a lock that another process holds is a reason to stop.
    if (!lock_.held() && errno == EWOULDBLOCK) throw io::input_error(folder.string() + " is in use by another sweep");
    adopt(sweep, restart);
    collect();
    for (point_result& result : results_)
        if (!result.is_final()) result = {};
}

void result_store::adopt(const plan& sweep, bool restart) {
    const std::filesystem::path plan_file = folder_ / "plan.json";
    const std::string differences = plan_differences(sweep, file_bytes(plan_file));
    if (differences.empty() && !restart) return;
    if (!restart && !files_starting(folder_, "results-").empty())
        throw io::input_error(fmt::format("{} holds results of another sweep, which differs in: {}. Choose another "
                                          "--out, or discard them with --restart",
                                          folder_.string(), differences));
    discard();
    io::write_file(plan_file, plan_text(sweep));
}

void result_store::discard() const {
    for (const char* prefix : {"results-", "slurm-"})
        for (const std::filesystem::path& file : files_starting(folder_, prefix)) std::filesystem::remove(file);
}

void result_store::collect() {
    for (const std::filesystem::path& file : files_starting(folder_, log_prefix_)) {
        std::size_t& offset = bytes_read_[file];
        const std::string lines = file_bytes(file, offset);
        // A line without its end is still being written, or was cut off by a kill.
        std::size_t start = 0;
        for (std::size_t end = 0; (end = lines.find('\n', start)) != std::string::npos; start = end + 1) {
            auto entry = parse_result_line(std::string_view(lines).substr(start, end - start));
            if (entry && entry->first < results_.size() && !results_[entry->first].is_final())
                results_[entry->first] = std::move(entry->second);
        }
        offset += start;
    }
}

std::vector<std::size_t> result_store::points_not_run() const {
    std::vector<std::size_t> points;
    for (std::size_t point = 0; point < results_.size(); ++point)
        if (results_[point].status == outcome::not_run) points.push_back(point);
    return points;
}

} // namespace afesim::sweep
