#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim::detail::ir3y48a1 {

parameter_list list_parameters(ir3y48a1_parameters& values) {
    return {
        {"avdd", &values.avdd_v, unit::volt, 0, 10, "Analog supply"},
        {"dvdd", &values.dvdd_v, unit::volt, 0, 10, "Supply of the output drivers"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3, "Capacitors in series with CCDIN and REFIN"},
        {"adin_coupling", &values.adin_coupling_f, unit::farad, 1e-12, 1e-3, "Capacitor in series with ADIN"},
        {"adin_bias_resistance", &values.adin_bias_ohm, unit::ohm, 1, 1e9,
         "Resistor from ADIN to CLPCAP in the AC-coupled mode"},
        {"obcap", &values.obcap_f, unit::farad, 1e-12, 1e-3, "Capacitor of the black loop"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6,
         "tDL1, from the clock to the end of the old word"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6, "tDL2, from the clock to a valid word"},
        {"disable_delay", &values.disable_delay, unit::second, 0, 1e-6, "tDLD, until DO floats"},
        {"enable_delay", &values.enable_delay, unit::second, 0, 1e-6, "tDLE, until DO is driven again"},
        {"ccd_clamp_voltage", &values.ccd_clamp_v, unit::volt, 0, 5, "CLPCAP for CCDIN and REFIN"},
        {"adin_clamp_voltage", &values.adin_clamp_v, unit::volt, 0, 5, "CLPCAP for ADIN, which converts to code 0"},
        {"vcom", &values.vcom_v, unit::volt, 0, 5, "Zero level of MONOUT, and centre of the AC-coupled mode"},
        {"black_range", &values.black_range_v, unit::volt, 0, 2, "VBKCAL, the most that the black loop can cancel"},
        {"noise_at_min_gain", &values.noise_at_min_gain_v, unit::volt, 0, 0.1, "Rms noise at 0 dB, referred to CCDIN"},
        {"noise_at_max_gain", &values.noise_at_max_gain_v, unit::volt, 0, 0.1, "Rms noise at 36 dB, referred to CCDIN"},
        {"dnl", &values.dnl_lsb, unit::lsb, 0, 0.99, "Peak differential non-linearity"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 16, "Peak integral non-linearity"},
        {"adc_noise", &values.adc_noise_lsb, unit::lsb, 0, 100, "Rms noise of the ADC itself"},
        {"black_loop_time", &values.black_loop_time, unit::second, 1e-9, 1,
         "Integration time of the black loop at low gain, with 0.1 uF on OBCAP"},
        {"boost", &values.boost, unit::none, 1, 64, "The black loop's high gain over its low gain"},
        {"sampling_delay", &values.sampling_delay, unit::second, 0.1e-9, 4e-9,
         "tDR and tDD, from a pulse's end to its sample"},
        {"cds_latency", &values.cds_latency, unit::none, 0, 8, "Clocks that the CDS and the PGA add to the ADC's 5.5"},
        flag("serial_msb_first", values.serial_msb_first,
             "The port takes A3 to A0, then D9 to D0; the supplied driver does not follow"),
        flag("sampling_active_high", values.sampling_active_high, "SHR and SHD are high pulses until inverted"),
        flag("enables_active_high", values.enables_active_high,
             "OBP, BLK, CCDCLP and ADCLP act while high until inverted"),
        flag("inverted_adck_falls", values.inverted_adck_falls,
             "With ADCK inverted, sampling and output are both at its falling edge"),
        flag("blank_to_zero", values.blank_to_zero, "BLK gives code 0 rather than the black level"),
        {"clamp_resistance", &values.clamp_ohm, unit::ohm, 1, 1e6, "Clamp switch and source in series"},
        {"leakage", &values.leakage_a, unit::ampere, -1e-3, 1e-3, "Current that makes an input droop between clamps"},
        {"offset", &values.offset_v, unit::volt, 0, 0.5, "Bound of the seeded offset ahead of the PGA"},
    };
}

} // namespace afesim::detail::ir3y48a1
