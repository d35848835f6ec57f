#pragma once

#include "platforms/command/sweep/plan.hpp"
#include "platforms/command/sweep/point_result.hpp"
#include "platforms/io/output/staging_area.hpp"

#include <fstream>

namespace afesim::sweep {

/// Appends results to a file of this process's own, since appending to a shared one is not safe over NFS.
class result_log {
public:
    result_log(const std::filesystem::path& folder, const plan& sweep);

    /// The result outlives this process from here on. Throws io::output_error.
    void add(std::size_t point, const point_result& result);

private:
    std::string file_;
    std::ofstream stream_;
};

/// The folder that holds a sweep's plan and every result so far. One command uses it at a time.
class result_store {
public:
    /// Throws io::input_error if the folder holds results of another plan, unless `restart` discards them.
    /// Points that crashed or timed out before count as not run.
    result_store(const std::filesystem::path& folder, const plan& sweep, bool restart);

    /// Takes in what the logs have gained.
    void collect();
    /// Removes the stored results, so that the folder is free for another plan.
    void discard() const;

    const std::filesystem::path& folder() const { return folder_; }
    const std::vector<point_result>& results() const { return results_; }
    std::vector<std::size_t> points_not_run() const;

private:
    void adopt(const plan& sweep, bool restart);

    std::filesystem::path folder_;
    io::folder_lock lock_;
    std::string log_prefix_;
    std::map<std::filesystem::path, std::size_t> bytes_read_;
    std::vector<point_result> results_;
};

} // namespace afesim::sweep
