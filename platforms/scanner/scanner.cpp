#include <afesim/platforms/scanner/scanner.hpp>

#include "platforms/scanner/detail/scanner_board.hpp"

namespace afesim {

scanner::scanner(const sc_core::sc_module_name& name, const design& chosen, accuracy mode)
    : imager(name, [&](imager& face) {
          const auto plan = board::read_plan<board::scanner_plan>(board::design_data::of(chosen));
          return std::make_unique<board::scanner_board>("board", face, plan, mode);
      }) {}

} // namespace afesim
