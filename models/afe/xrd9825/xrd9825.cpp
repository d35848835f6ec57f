#include <afesim/afe/xrd9825/xrd9825.hpp>

#include <afesim/afe/xrd9825/detail/logic.hpp>

namespace afesim {

xrd9825::xrd9825(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::xrd9825::logic>(values)) {}

} // namespace afesim
