#include <afesim/platforms/camera/camera.hpp>

#include "platforms/camera/detail/camera_board.hpp"

namespace afesim {

camera::camera(const sc_core::sc_module_name& name, const design& chosen, accuracy mode)
    : imager(name, [&](imager& face) {
          const auto plan = board::read_plan<board::camera_plan>(board::design_data::of(chosen));
          return std::make_unique<board::camera_board>("board", face, plan, mode);
      }) {}

void camera::set_exposure(time_value time) {
    static_cast<board::camera_board&>(board::imager_board::of(*this)).set_exposure(time);
}

} // namespace afesim
