#pragma once

#include <afesim/afe/hd49343/detail/registers.hpp>
#include <afesim/core/detail/pixel_watch.hpp>

namespace afesim::detail::hd49343 {

inline constexpr pin cds_in = analog_input("CDS_IN", 0, "Video, on the sensor's side of the coupling capacitor");
inline constexpr pin adc_in = analog_input("ADC_IN", 1, "Input that bypasses the CDS, in ADC_in mode");
inline constexpr pin adclk = logic_input("ADCLK", 0, rests::low, "Converter clock; its rising edge launches the data");
inline constexpr pin sp1 = logic_input("SP1", 1, rests::high, "Samples the black level after its rising edge");
inline constexpr pin sp2 = logic_input("SP2", 2, rests::high, "Samples the signal level after its rising edge");
inline constexpr pin obp = logic_input("OBP", 3, rests::high, "Falls 4 clocks ahead of the optical-black window");
inline constexpr pin pblk = logic_input("PBLK", 4, rests::high, "Low pauses the CDS and puts out the clamp level");
inline constexpr pin cs = logic_input("CS", 5, rests::high, "Low frames a serial word");
inline constexpr pin sdata = logic_input("SDATA", 6, rests::low, "Serial data, D0 first");
inline constexpr pin sck = logic_input("SCK", 7, rests::low, "Serial clock; data is taken at its rising edge");
inline constexpr pin mon{"MON", pin_kind::logic_out, 0, 1, rests::low, "The dummy clamp's pulse cpdm, or its switch"};
inline constexpr pin d = output_bus("D", 12, "The converted word");

inline constexpr pin pins[] = {cds_in, adc_in, adclk, sp1, sp2, obp, pblk, cs, sdata, sck, mon, d};

inline constexpr serial_format serial{
    cs, sck, sdata, 16, bit_order::lsb_first, long_frame::last_bits_count, bits(3, 0), bits(15, 4), 200_ns};
inline constexpr serial_format msb_first_serial = [] {
    serial_format format = serial;
    format.order = bit_order::msb_first;
    return format;
}();

inline constexpr std::size_t cds_latency = 10;
inline constexpr std::size_t adc_in_latency = 9;
inline constexpr unsigned adc_in_top_gain = 511;
inline constexpr double adc_in_level_lsb = 2048;
inline constexpr double top_code = 4095;
inline constexpr std::uint64_t calibration_clocks = 40000;

/// A chip that is asleep, in standby or in reset is in none of these.
enum mode : unsigned {
    cds_mode = 1,
    direct_mode = 2,
    up_to_25_mhz = 4,
    from_25_mhz = 8,
    obp_at_rise = 16,
    obp_at_fall = 32,
};

// During PBLK the CDS is paused. In ADC_in mode PBLK does nothing, and counts as high.
constexpr edges unblanked(const edges& which) { return which.while_high(pblk); }

inline constexpr pixel_pulses each_pixel{rise(sp1), unblanked(rise(sp2)), rise(adclk)};
inline constexpr field set_up[] = {sp_inv, obp_inv, pblk_inv, lo_pwr, lpf_sel, adc_in_mode, adclk_phase};

inline constexpr timing_rule rules[] = {
    min_period("fCLKhi", rise(adclk), 27.777_ns, "The ADCLK period").of("max"),
    min_period("fCLKlow", unblanked(rise(adclk)), 40_ns, "The ADCLK period with Lo_pwr set or on the NP grade")
        .of("max")
        .only_in(up_to_25_mhz),
    max_period("fCLKhi", unblanked(rise(adclk)), 40_ns, "The ADCLK period with Lo_pwr cleared")
        .of("min")
        .only_in(from_25_mhz),
    max_period("fCLKlow", unblanked(rise(adclk)), 181.819_ns, "The ADCLK period").of("min").only_in(up_to_25_mhz),

    // Table 4.
    gap_within("tCDS2", unblanked(fall(sp1)), unblanked(rise(sp1)), clock_periods(0.2), clock_periods(0.3),
               "The SP1 pulse width")
        .only_in(cds_mode),
    gap_within("tCDS4", unblanked(fall(sp2)), unblanked(rise(sp2)), clock_periods(0.2), clock_periods(0.3),
               "The SP2 pulse width")
        .only_in(cds_mode),
    gap_within("tCDS5", unblanked(rise(sp1)), unblanked(rise(sp2)), clock_periods(0.425), clock_periods(0.5),
               "SP1 rising to SP2 rising")
        .only_in(cds_mode),
    min_gap("tCDS6", unblanked(rise(sp1)), rise(adclk), 5_ns, "SP1 rising to ADCLK rising")
        .as_warning()
        .only_in(cds_mode),
    min_gap("tCDS7", rise(adclk), fall(adclk), 11_ns, "The time that ADCLK is high").only_in(cds_mode),
    min_gap("tCDS8", fall(adclk), rise(adclk), 11_ns, "The time that ADCLK is low").only_in(cds_mode),

    // Table 5.
    gap_within("tADC2", rise(adclk), fall(adclk), clock_periods(0.425), clock_periods(0.575),
               "The time that ADCLK is high")
        .only_in(direct_mode),
    gap_within("tADC3", fall(adclk), rise(adclk), clock_periods(0.425), clock_periods(0.575),
               "The time that ADCLK is low")
        .only_in(direct_mode),

    // Item 2 of the check list.
    min_separation("sp_overlap", unblanked(rise(sp1)), fall(sp2), 0, "SP1 rising to SP2 falling")
        .of("SP1")
        .only_in(cds_mode),
    min_separation("sp_overlap", unblanked(rise(sp2)), fall(sp1), 0, "SP2 rising to SP1 falling")
        .of("SP2")
        .only_in(cds_mode),
    min_gap("adclk_near_sp1", unblanked(rise(sp1)), rise(adclk), clock_periods(0.5),
            "SP1 rising to the ADCLK edge that belongs near SP1 falling")
        .as_warning()
        .only_in(cds_mode),
    min_gap("obp_setup", fall(obp), rise(adclk), 5_ns, "OBP falling to ADCLK rising").of("rise").only_in(obp_at_rise),
    min_gap("obp_hold", rise(adclk), fall(obp), 5_ns, "ADCLK rising to OBP falling").of("rise").only_in(obp_at_rise),
    min_gap("obp_setup", fall(obp), fall(adclk), 5_ns, "OBP falling to ADCLK falling").of("fall").only_in(obp_at_fall),
    min_gap("obp_hold", fall(adclk), fall(obp), 5_ns, "ADCLK falling to OBP falling").of("fall").only_in(obp_at_fall),
    min_gap("pblk_setup", change(pblk), rise(adclk), 5_ns, "An edge of PBLK to ADCLK rising").only_in(cds_mode),
    min_gap("pblk_hold", rise(adclk), change(pblk), 5_ns, "ADCLK rising to an edge of PBLK").only_in(cds_mode),
};

inline constexpr check supply_range{"supply_range", severity::error, "A supply is outside 2.7 V to 3.45 V"};
inline constexpr check vrt_supply{"vrt_supply", severity::error, "VRT_sel is set with AVDD under 3.1 V"};
inline constexpr check vrt_dvdd{"vrt_dvdd", severity::warning, "VRT_sel is set with DVDD under 3.1 V"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside -20 degC to 85 degC"};
inline constexpr check input_voltage{"input_voltage", severity::error,
                                     "An analog input is sampled more than 0.3 V outside the supplies",
                                     standing::until_set_up};
inline constexpr check input_signal{"input_signal", severity::warning,
                                    "A pixel exceeds the CDS range of 1.4 V, or 2.0 V with VRT_sel",
                                    standing::until_set_up};
inline constexpr check no_calibration{"no_calibration", severity::warning,
                                      "Pixels are converted without a finished offset calibration",
                                      standing::until_set_up};
inline constexpr check held_in_reset{"held_in_reset", severity::warning, "Pixels arrive while Reset is 0",
                                     standing::until_set_up};
inline constexpr check lpf_too_low{"lpf_too_low", severity::warning,
                                   "LPF_sel is set for a sensor frequency below that of ADCLK", standing::until_set_up};
inline constexpr check lowest_clamp{"lowest_clamp", severity::warning,
                                    "The clamp level is 56 LSB, which is not guaranteed"};
inline constexpr check adc_in_gain{"adc_in_gain", severity::warning, "The gain code is above 511 in ADC_in mode"};
inline constexpr check obp_polarity{"obp_polarity", severity::warning,
                                    "OBP is active for most of three lines in a row, without wide_obp",
                                    standing::until_set_up};
inline constexpr check pblk_polarity{"pblk_polarity", severity::warning,
                                     "PBLK comes and goes, but hides OBP in three lines in a row",
                                     standing::until_set_up};
inline constexpr check black_range{"black_range", severity::warning,
                                   "The black loop is at the end of its range of 150 mV", standing::until_set_up};
inline constexpr check black_loop_gain{"black_loop_gain", severity::warning,
                                       "C3 is so small that the black loop oscillates", standing::until_set_up};
inline constexpr check cpdm_phase{"cpdm_phase", severity::warning,
                                  "The dummy clamp's pulse lies on pixels that are brighter than optical black",
                                  standing::until_set_up};
inline constexpr check checks[] = {supply_range, vrt_supply,     vrt_dvdd,      temperature_range, input_voltage,
                                   input_signal, no_calibration, held_in_reset, lpf_too_low,       lowest_clamp,
                                   adc_in_gain,  obp_polarity,   pblk_polarity, black_range,       black_loop_gain,
                                   cpdm_phase,   missing_pulse,  pulses_stopped};

inline constexpr assumption assumptions[] = {
    {"Serial port",
     "D0 first, taken as SCK rises while CS is low, and acting as CS rises. Of a long frame the last 16 "
     "bits count, and a short one is ignored. A socket write takes as long as 16 bits at 5 MHz",
     basis::assumed, "serial_msb_first"},
    {"SP1, SP2", "SP1 takes black and SP2 the signal, as in Table 4 and on the HD49335; the prose gives black to SP2",
     basis::related},
    {"Field positions", "cpdm_th is D4 to D6, cpdm_i D7 and D8, DLL_off D12 and cpad_sel D5; address 10 uses D10 to "
                        "D15; addresses 8 and 9 are test registers"},
    {"Address 5", "Its default is as printed, which repeats that of address 1, and so MON shows cpdm"},
    {"VRT_sel's supply", "The 3.1 V is a limit for AVDD, as VRT_sel's own table says. The row VDD2 names no pin, so a "
                         "lower DVDD is a warning"},
    {"Polarities", "SP_inv and PBLK_inv act each by itself. A pin that nothing drives stays inactive"},
    {"Software reset",
     "It restores the defaults of every address but 2. Until Reset is 1 again, codes are 0 and "
     "writes are taken",
     basis::assumed, "reset_clears_registers"},
    {"Starting the calibration", "Reset = 0, then Reset = 1 with calb = 1", basis::assumed, "calibration_start"},
    {"Calibration",
     "Meanwhile pixels are converted and the black loop rests. "
     "Until it ends there is a seeded offset of 24 to 48 LSB after the PGA",
     basis::assumed, "uncalibrated_offset"},
    {"Calibrating again", "After sleep, a change of Vref_off, or standby during the calibration, a write with calb = 1 "
                          "is enough, with no reset"},
    {"Sleep and standby", "Codes are 0 and C3 loses its charge. Waking starts the high-speed lead-in"},
    {"LPF_sel",
     "A first-order low-pass at twice the table's sensor frequency, so that half a pixel at that frequency settles to "
     "0.2 %",
     basis::assumed, "lpf_ratio"},
    {"SHSW_fsel, SHA_fsel", "First-order lags on the black sample: the switch settles while SP1 is low, and the buffer "
                            "from SP1 rising to SP2 rising"},
    {"Noise",
     "120 uV at the input with the default filters, going as the root of their bandwidth, and 0.5 LSB at the "
     "ADC",
     basis::assumed, "input_noise"},
    {"Offset", "Seeded, within 2 mV at the input", basis::assumed, "offset"},
    {"Input bias", "A 400 ohm switch to VRT, closed while SP1 is low in the pixels that Bias_sel chooses",
     basis::assumed, "bias_resistance"},
    {"Input range",
     "The CDS clips at the supplies and at its range. The coupling capacitor starts charged, and 100 nA "
     "leaks from the pin",
     basis::assumed, "leakage"},
    {"Latency", "Counted from the first ADCLK rising edge after SP2's sample; in ADC_in mode, from the sampling edge"},
    {"Resting rules",
     "The rules of SP1, SP2 and the power modes rest while PBLK pauses the CDS, and all timing rules in sleep, "
     "standby and reset"},
    {"ADCLK phase", "Near SP1 falling means in the half period before SP1 rises"},
    {"PBLK",
     "A pixel is blanked if PBLK is low as SP2 rises or, with SP2 stopped, as ADCLK rises. The clamp level "
     "comes out with the data's latency. With pblk_act, the CDS runs during OBP and its window",
     basis::assumed, "pblk_latency"},
    {"OB window", "The first ADCLK rising edge that finds OBP low is clock 1. The window is the pixels converted at "
                  "clocks 5 to 12, or 5 to 8, however long OBP lasts. adclk_phase moves it too"},
    {"Black loop",
     "It acts ahead of the PGA as the window ends, with the same gain for 4 pixels and at every PGA "
     "gain. It sees the ADC's clipping, and errors of at most 512 LSB",
     basis::assumed, "black_error_limit"},
    {"Wide OB", "From clock 64 of OBP, each current flows until its count of further clocks has passed. A volt on C3 "
                "is a volt at the input, and a clock takes out at most a quarter of its pixel's error"},
    {"cpdm", "8 clocks long, and delayed from the end of PBLK", basis::assumed, "cpdm_from_pblk_start"},
    {"Dummy clamp",
     "cpdm_th counts 32 LSB a step. cpdm_i gives 1, 1/2, 1/4 or 1/8 of the loop gain. cp-sw is high "
     "while the dummy level is used",
     basis::assumed, "cpdm_step"},
    {"ADC_in mode",
     "DC-coupled, with 2048 LSB at the bias of 1.0 V, where an open pin rests. Gain codes above 511 act "
     "as 511. PBLK, the filters and the black loop do nothing",
     basis::assumed, "adc_in_bias"},
    {"Differential code",
     "Each word less the one 2 or 1 before, with standard words sent whole and Gray coding last, "
     "as on the HD49335 and in US 6,841,770",
     basis::related},
    {"Code arithmetic", "Differences wrap round. Standard words are those launched at their clocks of OBP, also during "
                        "PBLK. The 10 coded bits are D11 to D2, and D1 and D0 stay binary"},
    {"Output fixation", "test puts out 0x555. MINV inverts the top bit and LINV the others, after all else",
     basis::assumed, "test_word"},
};

inline constexpr std::string_view not_modelled[] = {
    "The serial port's timing, whose figure is missing from the datasheet's text",
    "Rise and fall times, logic levels, input currents and pin capacitances",
    "The networks on SHC, Bias, VRT and VRB, and differences between the pins of one supply or ground",
    "Single sampling, which a note under Table 4 names but no register selects",
    "That LPF_sel is tested only at 3 with Lo_pwr and at 6 without: every value is taken to work",
    "The gain's tolerance of 2 dB, and shutter noise under cpdm",
    "The ripple that a toggling bus puts into the picture, and the check list's advice on layout",
    "Power at other clocks: the estimate is the typical current of each mode times AVDD",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 1, not_given, "V"},
    {"dnl", not_given, 0.6, not_given, "LSB"},
    {"inl", not_given, 8, not_given, "LSB"},
    {"latency", not_given, 10, not_given, "clocks"},
    {"gain@0", -8, -6, -4, "dB"},
    {"gain@256", 2, 4, 6, "dB"},
    {"gain@512", 12, 14, 16, "dB"},
    {"gain@768", 22, 24, 26, "dB"},
    {"gain@1023", 32, 34, 36, "dB"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "hd49343";
    chip.title = "Renesas HD49343NP/HNP";
    chip.summary = "CDS, PGA and 12-bit ADC for cameras, up to 36 MHz";
    chip.adc_bits = 12;
    chip.pins = pins;
    chip.clock = adclk;
    chip.sampling_pulses = sp1.mask() | sp2.mask();
    chip.input_clamp = "SP1, in the pixels that bias_sel chooses";
    chip.input_low_v = 0.6;
    chip.input_high_v = 2.2;
    chip.registers = {registers, fields, 12};
    chip.serial = &serial;
    chip.access_time = 16 * serial.min_clock_period;
    chip.rules = rules;
    chip.checks = checks;
    chip.set_up = set_up;
    chip.set_up_modes = cds_mode | direct_mode | up_to_25_mhz | from_25_mhz | obp_at_rise | obp_at_fall;
    chip.assumptions = assumptions;
    chip.not_modelled = not_modelled;
    chip.figures = figures;
    return chip;
}();

inline constexpr chip_description msb_first_description = [] {
    chip_description chip = description;
    chip.serial = &msb_first_serial;
    return chip;
}();

} // namespace afesim::detail::hd49343
