#pragma once

#include <memory>
#include <string>
#include <vector>

struct zip;
struct zip_file;

namespace afesim::io::detail {

/// A zip file, for reading. Throws input_error.
class zip_archive {
public:
    explicit zip_archive(const std::string& file);

    bool holds(const std::string& member) const;
    std::size_t member_count() const;

    /// The bytes of some members, one after another. It must not outlive the archive.
    class reader {
    public:
        reader(const zip_archive& archive, std::vector<std::string> members);
        /// Gives fewer than `size` bytes only at the end.
        std::size_t read(char* bytes, std::size_t size);

    private:
        const zip_archive& archive_;
        std::vector<std::string> members_;
        std::size_t next_ = 0;
        std::unique_ptr<zip_file, int (*)(zip_file*)> open_;
    };

private:
    [[noreturn]] void fail(const std::string& cause) const;

    std::string file_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
};

} // namespace afesim::io::detail
