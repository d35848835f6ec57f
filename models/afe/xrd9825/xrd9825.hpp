#pragma once

#include <afesim/afe/front_end.hpp>
#include <afesim/afe/xrd9825/parameters.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// Exar XRD9825: three inputs for a linear CCD or a contact sensor, a PGA and a 16-bit ADC at 12 MHz.
class xrd9825 : public front_end {
public:
    using parameters = xrd9825_parameters;

    analog_in red{"red"};
    analog_in grn{"grn"};
    analog_in blu{"blu"};
    /// The chip writes to this pin's signal while its 1.24 V reference is on.
    analog_in vdcext{"vdcext"};
    logic_in adcclk{"adcclk"};
    logic_in clamp{"clamp"};
    logic_in synch{"synch"};
    /// While SYNCH is high, DB5 is SCLK, DB6 is SDATA and DB7 is LD. Driving those needs an sc_signal_rv<8>.
    bus_inout<8> db{"db"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit xrd9825(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
