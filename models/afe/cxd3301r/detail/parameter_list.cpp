#include <afesim/afe/cxd3301r/detail/logic.hpp>

namespace afesim::detail::cxd3301r {

parameter_list list_parameters(cxd3301r_parameters& values) {
    return {
        {"avdd", &values.avdd_v, unit::volt, 0, 10, "Analog supply"},
        {"dvdd", &values.dvdd_v, unit::volt, 0, 10, "Supply of the output drivers"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3, "Capacitor in series with CCDIN"},
        {"c1", &values.c1_f, unit::farad, 1e-12, 1e-3, "Capacitor of the black loop"},
        {"sampling_delay", &values.sampling_delay, unit::second, 0, 20e-9,
         "tS, from a pulse's rising edge to its sample"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6, "tOD, from ADCK rising to a valid word"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6, "From ADCK rising to the end of the old word"},
        {"dnl", &values.dnl_lsb, unit::lsb, 0, 0.99, "Peak differential non-linearity"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 16, "Peak integral non-linearity"},
        {"span", &values.span_v, unit::volt, 0.1, 10, "Signal that spans 1024 LSB at 0 dB"},
        {"black_loop_time", &values.black_loop_time, unit::second, 1e-9, 1,
         "Time constant of the black loop with 0.1 uF on C1"},
        {"blanking_latency", &values.blanking_latency, unit::none, 0, 31, "Clocks from PBLK to the output"},
        flag("clamps_active_high", values.clamps_active_high, "CLPOB and CLPDM act while high"),
        {"clamp_voltage", &values.clamp_v, unit::volt, 0, 5, "Level to which CLPDM clamps CCDIN"},
        {"clamp_resistance", &values.clamp_ohm, unit::ohm, 1, 1e6, "Clamp switch and source in series"},
        {"leakage", &values.leakage_a, unit::ampere, -1e-3, 1e-3, "Current that makes CCDIN droop between clamps"},
        {"offset", &values.offset_v, unit::volt, 0, 0.5, "Bound of the seeded input offset"},
        {"input_noise", &values.input_noise_v, unit::volt, 0, 0.1, "Rms noise ahead of the PGA"},
        {"adc_noise", &values.adc_noise_lsb, unit::lsb, 0, 100, "Rms noise after the PGA"},
    };
}

} // namespace afesim::detail::cxd3301r
