#pragma once

#include "platforms/command/sweep/point_result.hpp"
#include "platforms/command/sweep/study.hpp"
#include "platforms/io/output/staging_area.hpp"

#include <fstream>
#include <functional>

namespace afesim::sweep {

/// Appends results to a file of this process's own, since appending to a shared one is not safe over NFS.
class result_log {
public:
    /// The file's name begins with `prefix`. Each result is marked with `build`.
    result_log(const std::filesystem::path& folder, const std::string& prefix, std::string build);

    /// The result outlives this process from here on. Throws io::output_error.
    void add(std::size_t point, point_result result);

private:
    std::string file_;
    std::string build_;
    std::ofstream stream_;
};

/// Follows the logs of a folder whose names begin alike.
class log_reader {
public:
    log_reader(std::filesystem::path folder, std::string prefix)
        : folder_(std::move(folder)), prefix_(std::move(prefix)) {}

    /// Takes in what the logs have gained. A final result is never replaced.
    void collect(std::vector<point_result>& results);
    const std::string& prefix() const { return prefix_; }

private:
    std::filesystem::path folder_;
    std::string prefix_;
    std::map<std::filesystem::path, std::size_t> bytes_read_;
};

/// What becomes of the results that a store already holds.
enum class stored_results {
    keep,    ///< Another build's too, unless points are missing.
    resume,  ///< Even then.
    restart, ///< They are discarded.
};

/// The folder that holds a study and every result so far. One command uses it at a time.
class result_store {
public:
    /// Throws io::input_error if the folder holds results that `policy` neither keeps nor discards. Points that crashed
    /// or timed out before count as not run, unless another build's study is only being read. `before_discarding` gets
    /// the folder while it still holds whatever is about to be discarded.
    result_store(const std::filesystem::path& folder, const study& sweep, stored_results policy,
                 const std::function<void(const std::filesystem::path&)>& before_discarding = {});

    /// Takes in what the logs have gained.
    void collect();
    /// Removes the stored results, so that the folder is free for another study.
    void discard() const;

    const std::filesystem::path& folder() const { return folder_; }
    const std::string& log_prefix() const { return logs_.prefix(); }
    const std::vector<point_result>& results() const { return results_; }
    std::vector<std::size_t> points_not_run() const;

private:
    std::filesystem::path folder_;
    io::folder_lock lock_;
    log_reader logs_;
    std::string first_build_; ///< Stands for the build in results that name none.
    std::vector<point_result> results_;
};

/// The study that a store holds. Throws io::input_error.
study stored_study(const std::filesystem::path& folder);

} // namespace afesim::sweep
