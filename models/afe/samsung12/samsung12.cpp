#include <afesim/afe/samsung12/samsung12.hpp>

#include <afesim/afe/samsung12/detail/logic.hpp>

namespace afesim {

samsung12::samsung12(const sc_core::sc_module_name& name, const parameters& values)
    : front_end(name, std::make_unique<detail::samsung12::logic>(values)) {}

} // namespace afesim
