#pragma once

#include <cstdint>
#include <memory>
#include <string>

namespace afesim {

namespace board {
struct design_data;
}

/// The settings of a camera or a scanner. Copies are independent. Whatever cannot be used throws a std::runtime_error
/// that names the key and the cause: here, or from the module's constructor, which is the first to read the values.
class design {
public:
    /// Takes a preset's name or the path of a platform file.
    explicit design(const std::string& preset_or_file);
    explicit design(board::design_data data);

    /// As the command's --set KEY=VALUE.
    design& set(const std::string& key, const std::string& value);
    /// As the command's --write: a module that brings itself up makes this write last.
    design& write(unsigned address, std::uint32_t value);

private:
    friend struct board::design_data;

    std::shared_ptr<const board::design_data> data_;
};

} // namespace afesim
