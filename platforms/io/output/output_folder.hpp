#pragma once

#include "platforms/io/output/staging_area.hpp"

#include <filesystem>
#include <list>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {

/// "raw-NNNN.tif" and 7 give "raw-0007.tif".
std::string numbered_name(std::string_view pattern, std::size_t number);

/// The results of one run. They are written under staging names and replace earlier results only in commit(), so a
/// run that ends in any other way leaves those whole. Every failure is an output_error.
class output_folder {
public:
    /// Creates the folder, and fails now if it cannot be written to.
    explicit output_folder(std::filesystem::path folder);

    const std::filesystem::path& path() const { return folder_; }

    /// Where to write the result with this name, such as "report.json" or "emva/descriptor.txt". A staged file that
    /// does not exist at commit() is left out.
    std::filesystem::path stage(const std::filesystem::path& name);

    /// The same for a destination that the user chose, anywhere. A device or a pipe is written to directly.
    std::filesystem::path stage_external(const std::filesystem::path& destination);

    /// Stages and writes a result that is already in memory.
    void write(const std::filesystem::path& name, std::string_view bytes);

    /// Has commit() remove the files that match and that this run did not write. The pattern is a name in which NNNN
    /// may stand for a number of four to six digits, as numbered_name() writes it.
    void remove_stale(std::filesystem::path pattern);

    /// Moves every staged file into place, or none.
    void commit();

    /// Moves only the external files into place: a trace is worth most when its run has failed.
    void commit_external();

    /// The files that have been moved into place, in the order of staging.
    const std::vector<std::filesystem::path>& files() const { return committed_; }

private:
    struct result {
        std::filesystem::path shown;       ///< The destination as the user knows it.
        std::filesystem::path destination; ///< Absolute, with links resolved.
        std::filesystem::path staged;
        std::filesystem::path backup;
        bool external = false;
    };

    std::filesystem::path add(result entry);
    void move_into_place(bool external_only);
    void remove_matches(const std::filesystem::path& pattern) const;

    std::filesystem::path folder_;
    std::list<staging_area> areas_; ///< The folder's own comes first.
    std::vector<result> pending_;
    std::set<std::filesystem::path> staged_names_;
    std::set<std::filesystem::path> destinations_;
    std::vector<std::filesystem::path> stale_patterns_;
    std::vector<std::filesystem::path> committed_;
};

} // namespace afesim::io
