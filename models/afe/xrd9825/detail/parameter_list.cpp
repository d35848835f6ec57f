#include <afesim/afe/xrd9825/detail/logic.hpp>

#include <afesim/afe/detail/colour_errors.hpp>

namespace afesim::detail::xrd9825 {

parameter_list list_parameters(xrd9825_parameters& values) {
    parameter_list list = {
        {"avdd", &values.avdd_v, unit::volt, 0, 10, "Analog supply, which sets the references"},
        {"dvdd", &values.dvdd_v, unit::volt, 0, 10, "Supply of the output drivers; 0 ties it to AVDD"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3, "C_EXT, in series with each input when AC-coupled"},
        {"source_resistance", &values.source_ohm, unit::ohm, 0, 1e6, "R_EXT, the resistance of the video's source"},
        {"external_vrt", &values.external_vrt_v, unit::volt, 0, 10, "Voltage on VREF+, if the mode takes VRT from it"},
        {"vdcext", &values.vdcext_v, unit::volt, 0, 10, "Voltage on VDCEXT while no signal is bound to it"},
        {"clamp_resistance",
         &values.clamp_ohm,
         unit::ohm,
         1,
         1e6,
         "R_INT, the clamp switch; 150 ohm at most",
         {{}, 150}},
        {"aperture_delay", &values.aperture_delay, unit::second, 1e-12, 50e-9,
         "tap, from ADCCLK falling to the sample"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6,
         "tdv, from an edge of ADCCLK to a valid byte"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6,
         "From an edge of ADCCLK to the end of the old byte"},
        {"release_delay", &values.release_delay, unit::second, 0, 1e-6, "From SYNCH rising to a floating bus"},
        {"turn_off_time", &values.turn_off_time, unit::second, 0, 1e-3,
         "How long after SYNCH rises the lines of DB may still show a pixel"},
        {"enable_delay", &values.enable_delay, unit::second, 0, 1e-6, "From SYNCH falling to a driven bus"},
        {"bandwidth", &values.bandwidth_hz, unit::hertz, 1e3, 1e12, "Of the inputs, as a first-order low-pass"},
        {"crosstalk",
         &values.crosstalk,
         unit::share,
         0,
         0.5,
         "Share of each other input's signal in a sample",
         {{}, 3.162e-3}},
        {"dnl_scale", &values.dnl_scale, unit::none, 0, 1.2,
         "Differential non-linearity, as a multiple of the typical"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 256, "Peak integral non-linearity"},
        {"input_noise", &values.input_noise_v, unit::volt, 0, 0.1, "Rms noise ahead of the PGA"},
        {"adc_noise", &values.adc_noise_v, unit::volt, 0, 0.1, "Rms noise after the PGA"},
        flag("offset_adds", values.offset_adds, "A higher offset code raises the output"),
        one_of("colour_after_mode_write", values.colour_after_mode_write, {"red", "green", "blue"},
               "Line by line, the colour from a write of the mode until the next SYNCH pulse"),
        flag("waking_write_sets_mode", values.waking_write_sets_mode,
             "If false, the mode needs a further write after the one that ends power-down"),
        {"leakage",
         &values.leakage_a,
         unit::ampere,
         -1e-3,
         1e-3,
         "Current that makes an input droop between clamps; 100 nA at most",
         {{}, 100e-9}},
        {"start_up_time", &values.start_up_time, unit::second, 0, 100,
         "How long the power-up mode may last before the inputs are judged"},
    };
    // SYS_GE and PGAG; and OFF_MIN, which is within 50 mV in both ranges.
    list_colour_errors(list, values, 0.05, 0.05);
    return list;
}

} // namespace afesim::detail::xrd9825
