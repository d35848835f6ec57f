#include <afesim/afe/ad9826/ad9826.hpp>

#include <afesim/afe/ad9826/detail/logic.hpp>

namespace afesim {

ad9826::ad9826(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::ad9826::logic>(values)) {}

} // namespace afesim
