#include <afesim/afe/hd49343/hd49343.hpp>

#include <afesim/afe/hd49343/detail/logic.hpp>

namespace afesim {

hd49343::hd49343(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::hd49343::logic>(values)) {}

} // namespace afesim
