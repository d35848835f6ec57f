#include <afesim/afe/cxd3301r/cxd3301r.hpp>

#include <afesim/afe/cxd3301r/detail/logic.hpp>

namespace afesim {

cxd3301r::cxd3301r(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::cxd3301r::logic>(values)) {}

} // namespace afesim
