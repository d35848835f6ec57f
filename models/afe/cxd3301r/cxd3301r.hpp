#pragma once

#include <afesim/afe/cxd3301r/parameters.hpp>
#include <afesim/afe/front_end.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// Sony CXD3301R: CDS, PGA and a 10-bit ADC at 36 MHz.
class cxd3301r : public front_end {
public:
    using parameters = cxd3301r_parameters;

    analog_in ccdin{"ccdin"};
    logic_in adck{"adck"};
    logic_in xshp{"xshp"};
    logic_in xshd{"xshd"};
    logic_in clpob{"clpob"};
    logic_in clpdm{"clpdm"};
    logic_in pblk{"pblk"};
    logic_in xrst{"xrst"};
    logic_in xcs{"xcs"};
    logic_in si{"si"};
    logic_in sck{"sck"};
    bus_out<10> d{"d"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit cxd3301r(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
