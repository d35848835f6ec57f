#include <afesim/afe/hd49343/detail/logic.hpp>

namespace afesim::detail::hd49343 {

parameter_list list_parameters(hd49343_parameters& values) {
    return {
        one_of("grade", values.grade, {"hnp", "np"}, "The HD49343HNP runs up to 36 MHz, the HD49343NP up to 25 MHz"),
        {"avdd", &values.avdd_v, unit::volt, 0, 10, "Analog supply"},
        {"dvdd", &values.dvdd_v, unit::volt, 0, 10, "Digital supplies"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 200, "Ambient temperature"},
        {"coupling", &values.coupling_f, unit::farad, 1e-12, 1e-3, "Capacitor in series with CDS_IN"},
        {"c3", &values.c3_f, unit::farad, 1e-12, 1e-3, "Capacitor of the black loop, on FBC"},
        {"external_vrt", &values.external_vrt_v, unit::volt, 0, 5, "VRT while Vref_off is set"},
        {"external_span", &values.external_span_v, unit::volt, 0.1, 5, "VRT minus VRB while Vref_off is set"},
        flag("calibrated", values.calibrated, "The offset calibration was done before time 0"),
        {"sampling_delay", &values.sampling_delay, unit::second, 0, 20e-9,
         "tCDS1 and tCDS3, from a pulse's rising edge to its sample"},
        {"output_hold", &values.output_hold, unit::second, 1e-12, 1e-6,
         "tCHLD9, from ADCLK rising to the end of the old word"},
        {"output_delay", &values.output_delay, unit::second, 1e-12, 1e-6, "tCOD10, from ADCLK rising to a valid word"},
        {"adc_in_sampling_delay", &values.adc_in_sampling_delay, unit::second, 0, 20e-9,
         "tADC1, from ADCLK rising to the sample of ADC_IN"},
        {"adc_in_output_hold", &values.adc_in_output_hold, unit::second, 1e-12, 1e-6, "tAHL4, the hold in ADC_in mode"},
        {"adc_in_output_delay", &values.adc_in_output_delay, unit::second, 1e-12, 1e-6,
         "tAOD5, the delay in ADC_in mode"},
        {"adc_in_bias", &values.adc_in_bias_v, unit::volt, 0, 5, "Voltage on ADC_IN that gives 2048 LSB"},
        {"black_range", &values.black_range_v, unit::volt, 0, 2, "Largest CCD offset that the black loop takes out"},
        {"dnl", &values.dnl_lsb, unit::lsb, 0, 0.99, "Peak differential non-linearity"},
        {"inl", &values.inl_lsb, unit::lsb, 0, 64, "Peak integral non-linearity"},
        {"lpf_ratio", &values.lpf_ratio, unit::none, 0.1, 1000, "Input cut-off over the sensor frequency of LPF_sel"},
        {"bias_resistance", &values.bias_ohm, unit::ohm, 1, 1e6, "Bias switch and source in series"},
        {"leakage", &values.leakage_a, unit::ampere, -1e-3, 1e-3, "Current that makes CDS_IN droop while unbiased"},
        {"black_error_limit", &values.black_error_limit_lsb, unit::lsb, 1, 4096,
         "Largest error that the black loop acts on in a line"},
        {"cpdm_step", &values.cpdm_step_lsb, unit::lsb, 1, 512, "Dummy-clamp threshold for each step of cpdm_th"},
        flag("cpdm_from_pblk_start", values.cpdm_from_pblk_start, "cpdm_dl counts from the start of PBLK, not its end"),
        flag("reset_clears_registers", values.reset_clears_registers,
             "A software reset restores the defaults of the other addresses"),
        {"test_word", &values.test_word, unit::none, 0, 4095, "The word that the test bit of address 4 puts out"},
        {"offset", &values.offset_v, unit::volt, 0, 0.5, "Bound of the seeded input offset"},
        {"uncalibrated_offset", &values.uncalibrated_offset_lsb, unit::lsb, 0, 2048,
         "Bound of the seeded offset that the calibration removes"},
        {"input_noise", &values.input_noise_v, unit::volt, 0, 0.1,
         "Rms noise ahead of the PGA, with the default filters"},
        {"adc_noise", &values.adc_noise_lsb, unit::lsb, 0, 100, "Rms noise after the PGA"},
    };
}

} // namespace afesim::detail::hd49343
