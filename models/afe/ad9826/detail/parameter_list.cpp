#include <afesim/afe/ad9826/detail/logic.hpp>

namespace afesim::detail::ad9826 {

parameter_list list_parameters(ad9826_parameters& values) {
    return {
        {"avdd", &values.avdd_v, unit::volt, 0, 10, "Analog supply"},
        {"drvdd", &values.drvdd_v, unit::volt, 0, 10, "Supply of the output drivers"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3, "In series with each input in CDS mode"},
        {"source_resistance", &values.source_ohm, unit::ohm, 0, 1e6, "Of the video's source"},
        {"offset_pin", &values.offset_pin_v, unit::volt, 0, 10, "Voltage on OFFSET while no signal is bound to it"},
        {"external_reference", &values.external_reference_v, unit::volt, 0, 5,
         "CAPT - CAPB from the board's own reference; 0 if it has none"},
        {"clamp_resistance", &values.clamp_ohm, unit::ohm, 1, 1e6, "Between an input and the clamp level"},
        {"leakage", &values.leakage_a, unit::ampere, -1e-3, 1e-3, "Bias current, which makes an open input droop"},
        {"aperture_delay", &values.aperture_delay, unit::second, 1e-12, 20e-9,
         "tAD, from a CDS clock falling to the sample"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6,
         "tOD, from an edge of ADCCLK to a valid byte"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6,
         "From an edge of ADCCLK to the end of the old byte"},
        {"enable_delay", &values.enable_delay, unit::second, 0, 1e-6, "tDV, from OEB falling to a driven bus"},
        {"release_delay", &values.release_delay, unit::second, 0, 1e-6, "tHZ, from OEB rising to a floating bus"},
        {"dnl", &values.dnl_lsb, unit::lsb, 0, 0.99, "Peak differential non-linearity"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 256, "Peak integral non-linearity"},
        {"input_noise", &values.input_noise_v, unit::volt, 0, 0.1, "Rms noise ahead of the PGA"},
        {"adc_noise", &values.adc_noise_lsb, unit::lsb, 0, 1000, "Rms noise after the PGA"},
        {"fast_crosstalk", &values.fast_crosstalk, unit::share, 0, 0.5,
         "Share of each other input's signal in a sample, above 10 MSPS"},
        {"slow_crosstalk", &values.slow_crosstalk, unit::share, 0, 0.5, "The same up to 10 MSPS"},
        {"offset", &values.offset_v, unit::volt, 0, 0.5, "Bound of each colour's seeded input offset"},
        {"gain_error", &values.gain_error, unit::share, 0, 0.5, "Bound of each colour's seeded gain error"},
    };
}

} // namespace afesim::detail::ad9826
