#include "platforms/command/run/read_plan.hpp"

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

namespace afesim::run {

std::shared_ptr<const board::plan> read_plan(board::design_data source) {
    if (board::read_kind(source.config) == board::imager_kind::camera)
        return board::read_plan<board::camera_plan>(std::move(source));
    return board::read_plan<board::scanner_plan>(std::move(source));
}

} // namespace afesim::run
