#include "platforms/imager/detail/plan/chips.hpp"

#include <afesim/afesim.hpp>

#include <afesim/afe/ad9826/detail/logic.hpp>
#include <afesim/afe/cxd3301r/detail/logic.hpp>
#include <afesim/afe/hd49343/detail/logic.hpp>
#include <afesim/afe/ir3y48a1/detail/logic.hpp>
#include <afesim/afe/samsung12/detail/logic.hpp>
#include <afesim/afe/xrd9825/detail/logic.hpp>

namespace afesim::board {
namespace {

template <class Module, class Logic, detail::parameter_list (*List)(typename Module::parameters&)>
configured_chip read_chip(io::settings& config, const die& specimen) {
    typename Module::parameters values;
    static_cast<die&>(values) = specimen;
    config.read("afe", List(values));
    std::vector<std::string_view> corner_keys;
    for (const detail::parameter& each : List(values))
        if (each.corners.min || each.corners.max) corner_keys.push_back(each.key);
    return {nullptr,
            [values](const char* name) { return std::make_unique<Module>(name, values); },
            [values] { return std::make_unique<Logic>(values); },
            {},
            corner_keys};
}

} // namespace

const std::vector<chip_type>& chips() {
    static const std::vector<chip_type> table = {
        {&detail::ad9826::description, read_chip<ad9826, detail::ad9826::logic, detail::ad9826::list_parameters>},
        {&detail::cxd3301r::description,
         read_chip<cxd3301r, detail::cxd3301r::logic, detail::cxd3301r::list_parameters>},
        {&detail::hd49343::description, read_chip<hd49343, detail::hd49343::logic, detail::hd49343::list_parameters>},
        {&detail::ir3y48a1::description,
         read_chip<ir3y48a1, detail::ir3y48a1::logic, detail::ir3y48a1::list_parameters>},
        {&detail::samsung12::description,
         read_chip<samsung12, detail::samsung12::logic, detail::samsung12::list_parameters>},
        {&detail::xrd9825::description, read_chip<xrd9825, detail::xrd9825::logic, detail::xrd9825::list_parameters>},
    };
    return table;
}

} // namespace afesim::board
