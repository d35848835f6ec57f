#include "platforms/command/sweep/result_store.hpp"

#include "platforms/command/sweep/records.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_file.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <cstdlib>
#include <unistd.h>

namespace afesim::sweep {
namespace {

constexpr std::string_view log_suffix = ".jsonl";
constexpr const char* study_file = "plan.json";

std::vector<std::filesystem::path> files_starting(const std::filesystem::path& folder, std::string_view prefix) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (boost::starts_with(entry.path().filename().string(), prefix)) files.push_back(entry.path());
    return files;
}

} // namespace

result_log::result_log(const std::filesystem::path& folder, const std::string& prefix, std::string build)
    : file_((folder / prefix).string().append("XXXXXX").append(log_suffix)), build_(std::move(build)) {}

void result_log::add(std::size_t point, point_result result) {
    if (!stream_.is_open()) {
        const int created = mkstemps(file_.data(), log_suffix.size());
        if (created < 0) io::fail_output("create", file_, io::last_system_error());
        close(created);
        stream_.open(file_, std::ios::binary);
    }
    result.build = build_;
    if (!(stream_ << result_line(point, result) << std::flush))
        io::fail_output("write", file_, io::last_system_error());
}

void log_reader::collect(std::vector<point_result>& results) {
    for (const std::filesystem::path& file : files_starting(folder_, prefix_)) {
        std::size_t& offset = bytes_read_[file];
        std::string lines = file_bytes(file, offset);
        // A shared file system may show a file's new length before its new bytes.
        lines.resize(std::min(lines.find('\0'), lines.size()));
        // A line without its end is still being written, or was cut off by a kill.
        std::size_t start = 0;
        for (std::size_t end = 0; (end = lines.find('\n', start)) != std::string::npos; start = end + 1) {
            auto entry = parse_result_line(std::string_view(lines).substr(start, end - start));
            if (entry && entry->first < results.size() && !results[entry->first].is_final())
                results[entry->first] = std::move(entry->second);
        }
        offset += start;
    }
}

result_store::result_store(const std::filesystem::path& folder, const study& sweep, stored_results policy,
                           const std::function<void(const std::filesystem::path&)>& before_discarding)
    : folder_(std::filesystem::absolute(io::make_folder(folder))), lock_(folder_, false), logs_(folder_, ""),
      results_(sweep.points.size()) {
    // Some cluster file systems have no locks; only a lock that another process holds is a reason to stop.
    if (!lock_.held() && errno == EWOULDBLOCK) throw io::input_error(folder.string() + " is in use by another sweep");

    std::string text = file_bytes(folder_ / study_file);
    const std::string differences = study_differences(sweep, text);
    const bool has_results = !files_starting(folder_, "results-").empty();
    if (policy != stored_results::restart && has_results && !differences.empty())
        throw io::input_error(fmt::format("{} holds results of another sweep, which differs in: {}. Choose another "
                                          "--out, or discard them with --restart",
                                          folder_.string(), differences));
    if (policy == stored_results::restart || (!has_results && text != study_text(sweep))) {
        if (before_discarding) before_discarding(folder_);
        discard();
        text = study_text(sweep);
        io::write_file(folder_ / study_file, text);
    }

    // The name ties a log to its study, so that a worker that outlives --restart cannot add to another.
    logs_ = {folder_, "results-" + study_digest(text) + "-"};
    if (policy != stored_results::restart && has_results && files_starting(folder_, logs_.prefix()).empty())
        throw io::input_error(fmt::format("{} has changed since the results beside it were stored. Put it back, or "
                                          "discard them with --restart",
                                          (folder_ / study_file).string()));
    first_build_ = stored_study(folder_).build;
    collect();
    if (policy != stored_results::resume && count_of_other_builds(results_, sweep.build) != 0) {
        const std::size_t missing = points_not_run().size();
        if (missing == 0) return;
        throw io::input_error(fmt::format("{} holds {} of this sweep's {} points, from another build of afesim. Go on "
                                          "with --resume, which marks each point with its build, or discard them with "
                                          "--restart",
                                          folder_.string(), results_.size() - missing, results_.size()));
    }
    for (point_result& result : results_)
        if (!result.is_final()) result = {};
}

void result_store::discard() const {
    for (const char* prefix : {"results-", "slurm-"})
        for (const std::filesystem::path& file : files_starting(folder_, prefix)) std::filesystem::remove(file);
}

void result_store::collect() {
    logs_.collect(results_);
    for (point_result& result : results_)
        if (result.status != outcome::not_run && result.build.empty()) result.build = first_build_;
}

std::vector<std::size_t> result_store::points_not_run() const {
    std::vector<std::size_t> points;
    for (std::size_t point = 0; point < results_.size(); ++point)
        if (results_[point].status == outcome::not_run) points.push_back(point);
    return points;
}

study stored_study(const std::filesystem::path& folder) { return read_study(folder / study_file); }

} // namespace afesim::sweep
