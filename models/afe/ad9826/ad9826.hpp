#pragma once

#include <afesim/afe/ad9826/parameters.hpp>
#include <afesim/afe/front_end.hpp>
#include <afesim/core/logic_inout.hpp>

namespace afesim {

/// Analog Devices AD9826: three channels with CDS, offset and gain, and a 16-bit ADC at 15 MHz.
class ad9826 : public front_end {
public:
    using parameters = ad9826_parameters;

    analog_in vinr{"vinr"};
    analog_in ving{"ving"};
    analog_in vinb{"vinb"};
    /// Read in SHA mode only.
    analog_in offset{"offset"};
    logic_in cdsclk1{"cdsclk1"};
    logic_in cdsclk2{"cdsclk2"};
    logic_in adcclk{"adcclk"};
    logic_in oeb{"oeb"};
    logic_in sload{"sload"};
    logic_in sclk{"sclk"};
    /// Reading a register needs an sc_signal_resolved or an sc_signal_rv<1>. For writes, an sc_signal<bool> will do.
    logic_inout sdata{"sdata"};
    bus_out<8> d{"d"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit ad9826(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
