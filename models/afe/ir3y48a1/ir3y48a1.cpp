#include <afesim/afe/ir3y48a1/ir3y48a1.hpp>

#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim {

ir3y48a1::ir3y48a1(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::ir3y48a1::logic>(values)) {}

} // namespace afesim
