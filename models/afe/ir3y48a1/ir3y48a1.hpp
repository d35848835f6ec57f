#pragma once

#include <afesim/afe/front_end.hpp>
#include <afesim/afe/ir3y48a1/parameters.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// Sharp IR3Y48A1: CDS, PGA and a 10-bit ADC at 18 MHz, with a direct input to the PGA or the ADC.
class ir3y48a1 : public front_end {
public:
    using parameters = ir3y48a1_parameters;

    analog_in ccdin{"ccdin"};
    analog_in refin{"refin"};
    analog_in adin{"adin"};
    logic_in adck{"adck"};
    logic_in outck{"outck"};
    logic_in shr{"shr"};
    logic_in shd{"shd"};
    logic_in obp{"obp"};
    logic_in blk{"blk"};
    logic_in ccdclp{"ccdclp"};
    logic_in adclp{"adclp"};
    logic_in resetn{"resetn"};
    logic_in stbyn{"stbyn"};
    logic_in csn{"csn"};
    logic_in sdata{"sdata"};
    logic_in sck{"sck"};
    analog_out monout{"monout"};
    bus_out<10> do_{"do"}; ///< The pin's own name is a C++ keyword.
    bus_out<10>& dout = do_;

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit ir3y48a1(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
