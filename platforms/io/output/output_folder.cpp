#include "platforms/io/output/output_folder.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_file.hpp"

#include <algorithm>
#include <utility>

namespace afesim::io {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view number_mark = "NNNN";

bool matches_pattern(std::string_view pattern, const std::string& name) {
    const std::size_t mark = pattern.find(number_mark);
    if (mark == std::string_view::npos) return name == pattern;
    // Longer numbers are more likely a user's dates than our frames.
    if (name.size() < pattern.size() || name.size() > pattern.size() + 2) return false;
    const std::string digits = name.substr(mark, number_mark.size() + name.size() - pattern.size());
    return digits.find_first_not_of("0123456789") == std::string::npos &&
           name == numbered_name(pattern, std::stoul(digits));
}

fs::path resolve_links(const fs::path& path) {
    std::error_code error;
    fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
    if (error) fail_output("write", path, error);
    return resolved;
}

fs::file_type type_without_following(const fs::path& path) {
    std::error_code ignored;
    return fs::symlink_status(path, ignored).type();
}

/// Replaces files so that all of it can be taken back, which the destructor does unless keep() was called.
class replacement_batch {
public:
    ~replacement_batch() {
        std::error_code ignored;
        for (const auto& [destination, backup] : undo_)
            if (backup.empty())
                fs::remove(destination, ignored);
            else
                fs::rename(backup, destination, ignored);
    }

    void replace(const fs::path& destination, const fs::path& staged, const fs::path& backup) {
        make_folder(destination.parent_path());
        const fs::file_type earlier = type_without_following(destination);
        if (earlier == fs::file_type::directory)
            fail_output("write", destination, std::make_error_code(std::errc::is_a_directory));
        const bool replaces = earlier != fs::file_type::not_found;
        std::error_code error;
        if (replaces) {
            // A hard link keeps the earlier file in place until the rename, but not every file system has them.
            fs::create_hard_link(destination, backup, error);
            if (error) fs::rename(destination, backup, error);
            if (error) fail_output("replace", destination, error);
        }
        undo_.emplace_back(destination, replaces ? backup : fs::path());
        fs::rename(staged, destination, error);
        if (error) fail_output("write", destination, error);
    }

    void keep() { undo_.clear(); }

private:
    std::vector<std::pair<fs::path, fs::path>> undo_;
};

} // namespace

std::string numbered_name(std::string_view pattern, std::size_t number) {
    std::string digits = std::to_string(number);
    if (digits.size() < number_mark.size()) digits.insert(0, number_mark.size() - digits.size(), '0');
    return std::string(pattern).replace(pattern.find(number_mark), number_mark.size(), digits);
}

output_folder::output_folder(fs::path folder) : folder_(std::move(folder)) {
    if (folder_.empty()) throw output_error("the name of the output folder is empty");
    areas_.emplace_back(folder_);
}

fs::path output_folder::stage(const fs::path& name) {
    fs::path staged = areas_.front().path() / name;
    if (!staged_names_.insert(name).second) return staged;
    make_folder(staged.parent_path());
    const fs::path shown = folder_ / name;
    return add({shown, resolve_links(shown.parent_path()) / name.filename(), staged, staged.string() + ".old", false});
}

fs::path output_folder::stage_external(const fs::path& destination) {
    if (destination.empty()) throw output_error("the name of an output file is empty");
    std::error_code ignored;
    if (fs::is_other(destination, ignored)) return destination;
    const fs::path resolved = resolve_links(destination);
    if (!resolved.has_filename()) fail_output("write", destination, std::make_error_code(std::errc::is_a_directory));
    const fs::path staged = areas_.emplace_back(resolved.parent_path()).path() / resolved.filename();
    return add({destination, resolved, staged, staged.string() + ".old", true});
}

fs::path output_folder::add(result entry) {
    if (type_without_following(entry.destination) == fs::file_type::directory)
        fail_output("write", entry.shown, std::make_error_code(std::errc::is_a_directory));
    if (!destinations_.insert(entry.destination).second)
        throw output_error("cannot write " + entry.shown.string() + ": two results of this run have that name");
    return pending_.emplace_back(std::move(entry)).staged;
}

void output_folder::write(const fs::path& name, std::string_view bytes) { write_file(stage(name), bytes); }

void output_folder::remove_stale(fs::path pattern) { stale_patterns_.push_back(std::move(pattern)); }

void output_folder::commit() {
    // Two runs that finish together must not mix their files.
    const folder_lock lock(folder_, true);
    move_into_place(false);
    for (const fs::path& pattern : stale_patterns_) remove_matches(pattern);
}

void output_folder::commit_external() { move_into_place(true); }

void output_folder::move_into_place(bool external_only) {
    const auto is_due = [&](const result& entry) { return entry.external || !external_only; };
    std::vector<fs::path> moved;
    replacement_batch batch;
    for (const result& entry : pending_) {
        if (!is_due(entry)) continue;
        if (type_without_following(entry.staged) == fs::file_type::not_found) {
            destinations_.erase(entry.destination);
            continue;
        }
        batch.replace(entry.destination, entry.staged, entry.backup);
        moved.push_back(entry.shown);
    }
    batch.keep();
    committed_.insert(committed_.end(), moved.begin(), moved.end());
    pending_.erase(std::remove_if(pending_.begin(), pending_.end(), is_due), pending_.end());
}

void output_folder::remove_matches(const fs::path& pattern) const {
    const std::string name_pattern = pattern.filename().string();
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(resolve_links((folder_ / pattern).parent_path()), error)) {
        if (!matches_pattern(name_pattern, entry.path().filename().string())) continue;
        if (destinations_.count(entry.path()) || entry.is_directory(error)) continue;
        fs::remove(entry.path(), error);
        if (error) fail_output("remove the stale result", entry.path(), error);
    }
}

} // namespace afesim::io
