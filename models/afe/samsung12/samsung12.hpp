#pragma once

#include <afesim/afe/front_end.hpp>
#include <afesim/afe/samsung12/parameters.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// Samsung's three-channel core: three CDS stages, a PGA and a 12-bit ADC at 6 MHz, with a parallel port.
class samsung12 : public front_end {
public:
    using parameters = samsung12_parameters;

    analog_in r_vin{"r_vin"};
    analog_in g_vin{"g_vin"};
    analog_in b_vin{"b_vin"};
    logic_in adcclk{"adcclk"};
    logic_in cds1_clk{"cds1_clk"};
    logic_in cds2_clk{"cds2_clk"};
    logic_in strtln{"strtln"};
    logic_in csb{"csb"};
    logic_in wrb{"wrb"};
    logic_in rdb{"rdb"};
    /// Rests high, as an active-low pin does: low shows the ADC's words, but a write over D needs it high.
    logic_in oeb{"oeb"};
    bus_in<3> ad{"ad"};
    logic_in mctl1{"mctl1"};
    logic_in mctl2{"mctl2"};
    logic_in ext_mctl{"ext_mctl"};
    logic_in stby{"stby"};
    /// D7 to D0 also carry the registers. Writing those needs an sc_signal_rv<12>.
    bus_inout<12> d{"d"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit samsung12(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
