#include <afesim/platforms/imager/design.hpp>

#include "platforms/imager/detail/plan/design_data.hpp"

namespace afesim {

design::design(const std::string& preset_or_file)
    : design(board::design_data{preset_or_file, io::settings::load(preset_or_file)}) {}

design::design(board::design_data data) : data_(std::make_shared<const board::design_data>(std::move(data))) {}

design& design::set(const std::string& key, const std::string& value) {
    board::design_data changed = *data_;
    changed.config.set(key + "=" + value, "design.set");
    return *this = design(std::move(changed));
}

design& design::write(unsigned address, std::uint32_t value) {
    board::design_data changed = *data_;
    changed.writes.push_back({address, value});
    return *this = design(std::move(changed));
}

} // namespace afesim
