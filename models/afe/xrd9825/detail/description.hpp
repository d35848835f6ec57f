#pragma once

#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail::xrd9825 {

inline constexpr pin red = analog_input("RED", 0, "Red or only video; with AC coupling, on the sensor's side of C_EXT");
inline constexpr pin grn = analog_input("GRN", 1, "Green video");
inline constexpr pin blu = analog_input("BLU", 2, "Blue video");
inline constexpr pin vdcext{
    "VDCEXT", pin_kind::analog_inout, 3, 1, rests::low, "External DC reference in, or the 1.24 V reference out"};
inline constexpr pin adcclk = logic_input("ADCCLK", 0, rests::low, "Converter clock; its falling edge samples");
inline constexpr pin clamp = logic_input("CLAMP", 1, rests::low, "High charges C_EXT, with AC coupling");
inline constexpr pin synch =
    logic_input("SYNCH", 2, rests::low, "High starts a line, floats DB and opens the port").as(pin_role::line_request);
inline constexpr pin db{
    "DB", pin_kind::bus_inout, 3,
    8,    rests::high,         "High byte, then low byte. While SYNCH is high, DB5 is SCLK, DB6 SDATA and DB7 LD"};
inline constexpr pin sclk = db.line(5, "SCLK");
inline constexpr pin sdata = db.line(6, "SDATA");
inline constexpr pin ld = db.line(7, "LD");

inline constexpr pin pins[] = {red, grn, blu, vdcext, adcclk, clamp, synch, db};

constexpr double gain_of(unsigned code) { return 1 + code * 9.0 / 63; }
constexpr double offset_mv(unsigned code) { return -200 + code * 3.125; }
inline constexpr double low_range_shift_mv = -200;

inline constexpr unsigned mode_register = 6;
inline constexpr register_info registers[] = {
    {"red_gain", 0, "Gain of red"},         {"red_offset", 1, "Offset of red"},
    {"green_gain", 2, "Gain of green"},     {"green_offset", 3, "Offset of green"},
    {"blue_gain", 4, "Gain of blue"},       {"blue_offset", 5, "Offset of blue"},
    {"mode", mode_register, "Signal mode"}, {"mode_and_test", 7, "Outputs, offset range, reference and tests"},
};

constexpr field gain_field(unsigned address) {
    return {"G", address, bits(7, 2), 0, "Gain, from 1 to 10 in steps of 1/7", gain_of, "V/V"};
}
constexpr field offset_field(unsigned address) {
    return {"O", address, bits(7, 0), 0x40, "Offset, from -200 mV in steps of 3.125 mV; subtracted", offset_mv, "mV"};
}
inline constexpr field gains[] = {gain_field(0), gain_field(2), gain_field(4)};
inline constexpr field offsets[] = {offset_field(1), offset_field(3), offset_field(5)};

enum class configuration { red_only, rotating_gains, by_pixel, by_line };

inline constexpr field power_down{"POWER_DOWN", 6, bit(7), 0, "1 powers down"};
inline constexpr field digital_reset{"RESET", 6, bit(6), 0, "1 returns every register to its power-up state"};
inline constexpr field external_vrt{"VRT", 6, bit(5), 0, "1 takes the top reference from VREF+"};
inline constexpr field external_dc{"DC_REFERENCE", 6, bit(4), 0, "1 measures the video from VDCEXT"};
inline constexpr field ac_coupled{"AC", 6, bit(3), 0, "1 is AC coupling, and enables CLAMP"};
inline constexpr field inverted{"POLARITY", 6, bit(2), 0, "1 is for video that goes negative, as from a CCD"};
inline constexpr field signal_configuration{
    "CONFIGURATION", 6, bits(1, 0), 0,
    "0: RED only; 1: RED, with each colour's gain and offset in turn; 2: three inputs by pixel; 3: by line"};
inline constexpr field test5 = stored_field("TEST5", 7, bit(7), 0, "No effect");
inline constexpr field output_disable{"OUTPUT_DISABLE", 7, bit(6), 0, "1 floats DB"};
inline constexpr field low_offset_range{"OFFSET_RANGE", 7, bit(5), 0, "1 starts the offsets at -400 mV"};
inline constexpr field cis_reference{"CIS_REFERENCE", 7, bit(4), 0, "1 drives 1.24 V on VDCEXT"};
inline constexpr field buffer_on_blu{"TEST4", 7, bit(3), 0, "1 drives the buffer's output on BLU"};
inline constexpr field pga_on_vdcext{"TEST3", 7, bit(2), 0, "1 drives the PGA's output on VDCEXT"};
inline constexpr field adc_on_grn{"TEST2", 7, bit(1), 0, "1 ties the ADC's input to GRN"};
inline constexpr field test1 = test_field("TEST1", 7, bit(0), "The maker's test, whose effect is not published");

inline constexpr field fields[] = {
    gains[0],       offsets[0],       gains[1],      offsets[1],    gains[2],      offsets[2],           power_down,
    digital_reset,  external_vrt,     external_dc,   ac_coupled,    inverted,      signal_configuration, test5,
    output_disable, low_offset_range, cis_reference, buffer_on_blu, pga_on_vdcext, adc_on_grn,           test1};

inline constexpr serial_format serial{
    ld, sclk, sdata, 11, bit_order::msb_first, long_frame::first_bits_count, bits(10, 8), bits(7, 0), 80_ns, &synch};

/// In clocks, by configuration.
inline constexpr std::size_t latencies[] = {8, 6, 18, 8};
inline constexpr double bottom_reference_share = 0.1; // Of AVDD, as is the span.
inline constexpr double span_share = 0.67;
inline constexpr double cis_reference_v = 1.24;
inline constexpr double lowest_black_v = -0.1;
inline constexpr double buffer_headroom_v = 1.4;
inline constexpr double active_current_a = 40e-3;
inline constexpr double power_down_current_a = 50e-6;

/// The table gives the DNL at three clocks, and each is used up to half way to the next.
struct linearity {
    picoseconds shortest_period;
    double narrowest_lsb;
    double widest_lsb;
};
inline constexpr linearity linearities[] = {{125_ns, -0.5, 0.5}, {91_ns, -0.7, 1.5}, {0, -0.8, 2.0}};

/// The modes in which rules hold.
inline constexpr unsigned always = 1;
inline constexpr unsigned within_frame = 2;    ///< After a frame's first clock.
inline constexpr unsigned starting_pixels = 4; ///< Configuration 2, unless this SYNCH pulse carries a write.
inline constexpr unsigned host_drives = 8;     ///< DB has been handed over.
inline constexpr unsigned measured_by_chip = 0;

inline constexpr field set_up[] = {ac_coupled, inverted, external_dc, external_vrt};

inline constexpr edges sclk_takes_a_bit = rise(sclk).while_low(ld).while_high(synch);

inline constexpr timing_rule rules[] = {
    min_period("Fs", fall(adcclk), 83.3_ns, "The ADCCLK period at the top sampling rate"),
    min_period("tckpd", fall(adcclk), 120_ns, "The ADCCLK period").as_warning(),
    min_gap("tckhw", rise(adcclk), fall(adcclk), 70_ns, "The time that ADCCLK is high").as_warning(),
    min_gap("tcklw", fall(adcclk), rise(adcclk), 50_ns, "The time that ADCCLK is low").as_warning(),
    min_gap("tsypw", rise(synch), fall(synch), 30_ns, "The SYNCH pulse width"),
    min_gap("trars", rise(adcclk), rise(synch), 0, "ADCCLK rising to SYNCH rising").only_in(measured_by_chip),
    min_gap("tsa", fall(synch), fall(adcclk), 15_ns, "SYNCH falling to ADCCLK falling").only_in(starting_pixels),
    min_gap("tclpw", rise(clamp), fall(clamp), 30_ns, "The CLAMP pulse width"),

    min_gap("tsclkw", sclk_takes_a_bit, fall(sclk), 40_ns, "The time that SCLK is high")
        .of("high")
        .only_in(host_drives),
    min_gap("tsclkw", fall(sclk), sclk_takes_a_bit, 40_ns, "The time that SCLK is low").of("low").only_in(within_frame),
    min_gap("tdz", fall(ld), sclk_takes_a_bit, 20_ns, "LD falling to SCLK rising").only_in(host_drives),
    min_gap("tds", change(sdata), sclk_takes_a_bit, 20_ns, "The setup time of SDATA")
        .ignoring_ties()
        .only_in(host_drives),
    min_gap("tdh", sclk_takes_a_bit, change(sdata), 0, "The hold time of SDATA").only_in(host_drives),
    min_gap("tdl", sclk_takes_a_bit, rise(ld), 50_ns, "SCLK rising to LD rising").only_in(within_frame),
};

inline constexpr check frame_cut{"frame_cut", severity::error, "SYNCH falls before LD rises, so the write is lost"};
inline constexpr check test_mode{"test_mode", severity::warning, "TEST2, TEST3 or TEST4 is switched on"};
inline constexpr check ccd_dc_coupled{"ccd_dc_coupled", severity::warning,
                                      "CLAMP is pulsed while the mode is DC-coupled and inverted"};
inline constexpr check supply_range{"supply_range", severity::error,
                                    "A supply is outside 3.0 V to 5.5 V, or DVDD is above AVDD"};
inline constexpr check supply_gap{"supply_gap", severity::warning, "A supply is between 3.6 V and 4.4 V"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside 0 degC to 70 degC"};
inline constexpr check reference_range{"reference_range", severity::error,
                                       "An external VRT is less than 0.3 V above VRB, or is above AVDD"};
inline constexpr check vdcext_range{"vdcext_range", severity::error, "VDCEXT is outside 0.3 V to AVDD/2"};
inline constexpr check checks[] = {frame_cut,         test_mode,       ccd_dc_coupled, supply_range,      supply_gap,
                                   temperature_range, reference_range, vdcext_range,   signal_range_check};

inline constexpr assumption assumptions[] = {
    {"Offset sign", "Subtracted before the gain, so a higher code lowers the output", basis::assumed, "offset_adds"},
    {"Line-by-line mode", "Writing the mode register selects red; each later rise of SYNCH moves to the next colour",
     basis::assumed, "colour_after_mode_write"},
    {"Pixel-by-pixel modes", "SYNCH, or a write of the mode register, makes the next falling edge of ADCCLK take red",
     basis::assumed},
    {"TEST5", "Either value is normal operation", basis::assumed},
    {"TEST2 to TEST4",
     "TEST2 converts GRN between VRB and VRT. TEST3 and TEST4 show the last conversion; under TEST4, blue repeats "
     "green",
     basis::assumed},
    {"Power-down", "The words are 0 and the 1.24 V reference is off; the port still works", basis::assumed},
    {"Waking", "The write that ends power-down also programs D5 to D0 again", basis::assumed, "waking_write_sets_mode"},
    {"Writes", "A write acts at once, on the samples taken after it. The reset bit clears itself", basis::assumed},
    {"Reference level",
     "Video is measured from VDCEXT if that is chosen, or else from VRT if inverted and AGND if not. CLAMP uses the "
     "same",
     basis::assumed},
    {"Coupling capacitor", "It starts charged when AC coupling is chosen, and 1 nA leaks from the pin", basis::assumed,
     "leakage"},
    {"Output hold", "A byte stays until the next is valid, tdv after its edge", basis::assumed, "output_hold"},
    {"Bus turnaround", "DB floats as SYNCH rises, and is driven 10 ns after it falls. Undriven lines read high",
     basis::assumed, "enable_delay"},
    {"Bus turn-off",
     "It may take 50 ns from SYNCH rising. If LD is still low from a pixel then, one edge of SCLK is no serial traffic",
     basis::assumed, "turn_off_time"},
    {"trars, tsa",
     "In configuration 2, SYNCH rises while ADCCLK is high and ends before it falls. Pulses with a write are exempt",
     basis::assumed},
    {"Noise", "One source before the PGA and one after it, which give the two published figures", basis::assumed,
     "input_noise"},
    {"DNL", "That of the nearest of 6, 10 and 12 MHz; one code in 256 is the wide one", basis::assumed, "dnl_scale"},
    {"Crosstalk", "The figure for 3 MHz, at every frequency, from each other input", basis::assumed, "crosstalk"},
    {"Offset error", "Seeded for each colour, within 10 mV at the input", basis::assumed, "offset"},
    {"Gain error", "Seeded for each colour, within 1 %", basis::assumed, "gain_error"},
    {"Start-up", "Until the mode is written, inputs are not judged for 10 ms, as the board may be AC-coupled",
     basis::assumed, "start_up_time"},
};

inline constexpr std::string_view not_modelled[] = {
    "Rise and fall times, logic levels and pin capacitances, and so the divider of C_EXT and the input's 10 pF",
    "The buffer's distortion outside its input range, which gives only the input_signal error",
    "The reference ladder's load on VREF+, and the clamp's offset and off resistance",
    "tclp, which Figure 18 marks as 10 ns but no table defines",
    "VBLACK's upper limit of 500 mV, as black cannot be told from video: a higher one uses up the offset range",
    "Power at other clocks: the estimate is AVDD times the supply current at 12 MHz and 5 V",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 3.35, not_given, "V"},
    {"dnl", -1, 0.5, 2.3, "LSB"},
    {"inl", not_given, 6, not_given, "LSB"},
    {"latency", not_given, 8, not_given, "clocks"},
    {"colour_latency", not_given, 6, not_given, "pixels"},
    {"gain@0", 0.95, 1, 1.05, "V/V"},
    {"gain@63", 9.5, 10, 10.5, "V/V"},
    {"input_noise@0", not_given, 1.5, not_given, "mV"},
    {"input_noise@63", not_given, 0.5, not_given, "mV"},
    {"crosstalk", not_given, -60, -50, "dB"},
    {"bandwidth", not_given, 10, not_given, "MHz"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "xrd9825";
    chip.title = "Exar XRD9825";
    chip.summary = "Three inputs, PGA and 16-bit ADC for CCD and CIS scanners, up to 12 MHz";
    chip.adc_bits = 16;
    chip.pins = pins;
    chip.clock = adcclk;
    chip.sampling_pulses = clamp.mask();
    chip.input_clamp = "CLAMP";
    chip.input_low_v = 1;
    chip.input_high_v = 2.5;
    chip.registers = {registers, fields, 8};
    chip.serial = &serial;
    chip.access_time = 20_ns + 10 * 80_ns + 50_ns; // tdz, from the first bit to the last, tdl
    chip.rules = rules;
    chip.checks = checks;
    chip.set_up = set_up;
    chip.assumptions = assumptions;
    chip.not_modelled = not_modelled;
    chip.figures = figures;
    return chip;
}();

} // namespace afesim::detail::xrd9825
