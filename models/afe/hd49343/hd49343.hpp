#pragma once

#include <afesim/afe/front_end.hpp>
#include <afesim/afe/hd49343/parameters.hpp>
#include <afesim/core/ports.hpp>

namespace afesim {

/// Renesas HD49343NP and HD49343HNP: CDS, PGA and a 12-bit ADC at 25 MHz or 36 MHz.
class hd49343 : public front_end {
public:
    using parameters = hd49343_parameters;

    analog_in cds_in{"cds_in"};
    analog_in adc_in{"adc_in"};
    logic_in adclk{"adclk"};
    logic_in sp1{"sp1"};
    logic_in sp2{"sp2"};
    logic_in obp{"obp"};
    logic_in pblk{"pblk"};
    logic_in cs{"cs"};
    logic_in sdata{"sdata"};
    logic_in sck{"sck"};
    logic_out mon{"mon"};
    bus_out<12> d{"d"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit hd49343(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
