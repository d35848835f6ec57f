#include <afesim/afe/samsung12/detail/logic.hpp>

#include <afesim/afe/detail/colour_errors.hpp>

namespace afesim::detail::samsung12 {

parameter_list list_parameters(samsung12_parameters& values) {
    parameter_list list = {
        {"vdda", &values.vdda_v, unit::volt, 0, 10, "Analog supply"},
        {"vddd", &values.vddd_v, unit::volt, 0, 10, "Digital supply"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3,
         "Capacitor in series with each input, if the mode has one"},
        {"source_resistance", &values.source_ohm, unit::ohm, 0, 1e6, "Resistance of the video's source"},
        {"reft", &values.reft_v, unit::volt, 0, 10, "REFT, with the external reference"},
        {"refb", &values.refb_v, unit::volt, 0, 10, "REFB, with the external reference"},
        {"clamp_resistance", &values.clamp_ohm, unit::ohm, 1, 1e6,
         "Resistance through which the clamp charges the capacitor"},
        {"aperture_delay", &values.aperture_delay, unit::second, 0, 20e-9,
         "tAD, from a CDS clock falling to its sample"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6, "tADDT, from ADCCLK rising to a valid word"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6,
         "From ADCCLK rising to the end of the old word"},
        {"read_delay", &values.read_delay, unit::second, 0, 1e-6, "tDD, from RDB falling to a valid register"},
        {"release_delay", &values.release_delay, unit::second, 0, 1e-6, "tHZ, from OEB rising to a floating bus"},
        {"enable_delay", &values.enable_delay, unit::second, 0, 1e-6, "tDEV, from OEB falling to a driven bus"},
        {"dnl", &values.dnl_lsb, unit::lsb, 0, 0.99, "Peak differential non-linearity"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 64, "Peak integral non-linearity"},
        {"three_channel_latency", &values.three_channel_latency, unit::none, 1, 31, "In clocks, with three channels"},
        flag("red_after_strtln", values.red_after_strtln,
             "The first rising edge of ADCCLK after STRTLN rises is red too"),
        flag("cis_clamp_per_colour", values.cis_clamp_per_colour,
             "If false, the last level written serves every colour"),
        {"cds_clamp", &values.cds_clamp_v, unit::volt, 0, 10, "Level to which the inputs are clamped with CDS"},
        {"leakage", &values.leakage_a, unit::ampere, -1e-3, 1e-3, "Current that makes an input droop between clamps"},
        {"input_noise", &values.input_noise_v, unit::volt, 0, 0.1, "Rms noise ahead of the PGA"},
        {"adc_noise", &values.adc_noise_lsb, unit::lsb, 0, 100, "Rms noise after the PGA"},
        {"standby_power", &values.standby_power_w, unit::none, 0, 1, "Consumption in standby, in watts"},
    };
    // A gain error of 2 % at most, and an offset error of 1 % of 4 V.
    list_colour_errors(list, values, 0.02, 0.04);
    return list;
}

} // namespace afesim::detail::samsung12
