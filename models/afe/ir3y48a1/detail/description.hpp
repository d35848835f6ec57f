#pragma once

#include <afesim/afe/detail/write_in_reset.hpp>
#include <afesim/afe/ir3y48a1/detail/registers.hpp>
#include <afesim/core/detail/pixel_watch.hpp>

namespace afesim::detail::ir3y48a1 {

/// The states in which a timing rule holds.
enum rule_mode : unsigned {
    powered = 1,
    from_ccd = 2,
    from_adin = 4,
    on_outck = 8,
    counting_pulses = 16,
    any_state = 32,
    out_of_reset = 64
};

inline constexpr picoseconds longest_period = 2_us;
inline constexpr pixel_pulses each_pixel{rise(shr), rise(shd).while_high(blk), fall(adck)};
inline constexpr field set_up[] = {sampling_inverted, enables_inverted, adck_inverted, adin_path, outck_falling};
inline constexpr edges sck_takes_a_bit = rise(sck).while_low(csn);

constexpr timing_rule enable_setup(const pin& enable, rule_mode mode, std::string_view meaning) {
    return min_gap("tSUE", change(enable), fall(adck), 10_ns, meaning).only_in(mode).of(enable.name);
}
constexpr timing_rule enable_hold(const pin& enable, rule_mode mode, std::string_view meaning) {
    return min_gap("tHE", fall(adck), change(enable), 10_ns, meaning).only_in(mode).of(enable.name);
}

// Edges are named as they are without inversion.
inline constexpr timing_rule rules[] = {
    min_period("tcyc", rise(adck), 55_ns, "The ADCK period").only_in(powered),
    // The table allows both 55 ns and no more than 18 MHz, so the sliver between them is only a warning.
    min_period("fs", rise(adck), 55.555_ns, "The ADCK period (18 MHz at most)").only_in(powered).of("max").as_warning(),
    max_period("fs", rise(adck), longest_period, "The ADCK period (0.5 MHz at least)").only_in(powered).of("min"),
    min_gap("tL", fall(adck), rise(adck), 23_ns, "The time that ADCK is low").only_in(powered),
    min_gap("tH", rise(adck), fall(adck), 23_ns, "The time that ADCK is high").only_in(powered),
    min_gap("tWR", fall(shr), rise(shr), 11_ns, "The SHR pulse width").only_in(from_ccd),
    min_gap("tWD", fall(shd), rise(shd), 11_ns, "The SHD pulse width").only_in(from_ccd),
    min_gap("tSUD", rise(shd), fall(adck), 2_ns, "SHD rising to ADCK falling").only_in(from_ccd),
    min_separation("tSUD", rise(shd), fall(adck).while_low(shd), 2_ns, "SHD rising to ADCK falling within its pulse")
        .only_in(from_ccd)
        .of("late"),
    min_gap("tHD", fall(adck), fall(shd), 5_ns, "ADCK falling to SHD falling").only_in(from_ccd),
    min_separation("tSP", rise(shr), fall(shd), 1_ns, "SHR rising to SHD falling").only_in(from_ccd).of("SHD"),
    min_separation("tSP", rise(shd), fall(shr), 1_ns, "SHD rising to SHR falling").only_in(from_ccd).of("SHR"),
    enable_setup(obp, from_ccd, "The setup time of OBP to ADCK falling"),
    enable_hold(obp, from_ccd, "The hold time of OBP from ADCK falling"),
    enable_setup(blk, from_ccd, "The setup time of BLK to ADCK falling"),
    enable_hold(blk, from_ccd, "The hold time of BLK from ADCK falling"),
    enable_setup(ccdclp, from_ccd, "The setup time of CCDCLP to ADCK falling"),
    enable_hold(ccdclp, from_ccd, "The hold time of CCDCLP from ADCK falling"),
    enable_setup(adclp, from_adin, "The setup time of ADCLP to ADCK falling"),
    enable_hold(adclp, from_adin, "The hold time of ADCLP from ADCK falling"),
    min_gap("tSUOC", rise(adck), rise(outck), 0, "ADCK rising to OUTCK rising").only_in(on_outck),
    min_gap("tHOC", rise(outck), rise(adck), 10_ns, "OUTCK rising to ADCK rising").only_in(on_outck).ignoring_ties(),

    min_period("Scyc", sck_takes_a_bit, 100_ns, "The SCK period").only_in(out_of_reset),
    min_gap("SLO", fall(sck), sck_takes_a_bit, 40_ns, "The time that SCK is low").only_in(out_of_reset),
    min_gap("SHI", sck_takes_a_bit, fall(sck), 40_ns, "The time that SCK is high").only_in(out_of_reset),
    min_gap("Ssu", change(sdata), sck_takes_a_bit, 20_ns, "The setup time of SDATA").only_in(out_of_reset),
    min_gap("SH", sck_takes_a_bit, change(sdata), 20_ns, "The hold time of SDATA").only_in(out_of_reset),
    min_gap("TSUCS", rise(csn), fall(obp), 0, "CSN rising to OBP falling").only_in(counting_pulses),
    min_gap("THCS", fall(obp), rise(csn), clock_edges(5), "The time from OBP falling to CSN rising")
        .only_in(counting_pulses)
        .ignoring_ties(),
};

inline constexpr check forbidden_black{"black_level_zero", severity::error, "The black level is set to 0"};
inline constexpr check low_black{"black_level_low", severity::warning, "The black level is set to 1 to 15"};
inline constexpr check power_control{"power_control", severity::warning, "Mode (1) is written with D3 = 0"};
inline constexpr check no_outck{"no_outck", severity::error, "OUTCK is selected, but nothing drives it"};
inline constexpr check extra_bits{"SNUM", severity::warning, "A serial frame has more than 16 bits"};
inline constexpr check black_range{"black_range", severity::warning, "The black loop reaches the end of its range",
                                   standing::until_set_up};
inline constexpr check black_rings{"black_loop_rings", severity::warning,
                                   "The black loop runs below the lowest clock for its capacitor",
                                   standing::until_set_up};
inline constexpr check supply_range{"supply_range", severity::error,
                                    "AVDD is outside 2.7 V to 3.6 V, or DVDD outside 2.7 V to AVDD"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside -30 degC to 85 degC"};
inline constexpr check input_voltage{"input_voltage", severity::error,
                                     "An analog input is sampled more than 0.3 V outside the supplies",
                                     standing::until_set_up};
inline constexpr check input_signal{"input_signal", severity::warning,
                                    "A pixel exceeds 1.1 V, or 1.25 V with the CDS at -1.94 dB",
                                    standing::until_set_up};
inline constexpr check checks[] = {forbidden_black, low_black,     power_control,     no_outck,      black_range,
                                   black_rings,     supply_range,  temperature_range, input_voltage, input_signal,
                                   write_in_reset,  missing_pulse, pulses_stopped};

inline constexpr assumption assumptions[] = {
    {"Serial order",
     "Two operation bits, A0 to A3, D0 to D9. Any operation code writes; of a long frame the last 16 "
     "bits count",
     basis::assumed, "serial_msb_first"},
    {"SHR, SHD", "Low pulses until inverted, which sample at their end", basis::assumed, "sampling_active_high"},
    {"Aperture", "2 ns after the pulse, of the 4 ns allowed, and no later than ADCK's sampling edge", basis::assumed,
     "sampling_delay"},
    {"OBP, BLK, CCDCLP, ADCLP",
     "Active low until inverted. They mark the pixel that ADCK's sampling edge takes, and tSUE and tHE refer to that "
     "edge",
     basis::assumed, "enables_active_high"},
    {"Latency through the CDS", "As through the PGA: 7.5 clocks", basis::assumed, "cds_latency"},
    {"OUTCK",
     "Takes the word of ADCK's last rising edge, or of one in the same instant; tSUOC and tHOC refer to that edge"},
    {"tHD", "From ADCK's sampling edge to the beginning of the next pulse of SHD"},
    {"BLK", "The output is the black level, with the data's latency. The black loop still sees the pixel",
     basis::assumed, "blank_to_zero"},
    {"Black loop",
     "Integrates the clipped error of each pixel, 8 clocks late, at one speed for every gain. The speed is fitted to "
     "the table of capacitors, as is that a pixel above full scale counts double",
     basis::assumed, "black_loop_time"},
    {"OBCAP discharged", "Nothing is added, so no signal gives code 0. The chip starts so"},
    {"Black loop's range", "Referred to the input pin at every gain, and centred on the black level", basis::assumed,
     "black_range"},
    {"Boost", "Doubles the loop's gain. With ADIN to the PGA it counts ADCLP pulses", basis::assumed, "boost"},
    {"TSUCS, THCS", "Refer to OBP's leading edge, and hold only while a boost period is set"},
    {"Input clamp",
     "A 200 ohm switch with a current limit, to a steady CLPCAP. For CCDIN and REFIN it closes only during SHR",
     basis::assumed, "clamp_resistance"},
    {"Coupling capacitors", "Start charged so that the first sample is at the clamp level; 10 nA leaks from each pin",
     basis::assumed, "leakage"},
    {"ADIN unclamped", "The input is DC-coupled, and the clamp voltage gives code 0", basis::assumed,
     "adin_clamp_voltage"},
    {"ADIN AC-coupled", "VCOM gives code 512, on both paths", basis::assumed, "vcom"},
    {"Noise",
     "The least gain is taken as 0 dB. Of the noise power that gain reduces, a quarter arises between the CDS and the "
     "PGA, and the rest after the PGA",
     basis::assumed, "noise_at_min_gain"},
    {"Distortion", "A seeded bow and S in the ADC, sized to give the typical SINAD", basis::assumed, "inl"},
    {"Offset", "Seeded, within 2 mV at the input of the CDS or the PGA", basis::assumed, "offset"},
    {"MONOUT", "The CDS and the PGA appear once a clock. Selection 3 shows the REFIN pin from SHR, and CCDIN from SHD"},
    {"Reset", "The registers start at their defaults, and RESETN restores them. Writes during it are lost"},
    {"Power-down", "The registers and the port stay alive, the pipeline empties, and waking takes no time"},
};

inline constexpr std::string_view not_modelled[] = {
    "Rise and fall times (tR, tF, SR, SF), logic levels and pin capacitances",
    "The references on VRP, VRN and AISET, the ripple on CLPCAP, and the order in which the supplies rise",
    "The effect of Mode (1) D3 = 0, which is stored and gives only the power_control warning",
    "The test modes, which give only the test_bits error",
    "The amplifiers' bandwidth: each pixel settles fully, as the datasheet promises at 0 dB",
    "Steps in the gain where the coarse PGA switches",
    "Power at other clocks: the table's currents at 18 MHz give 99 mW, where the headline has 80 mW",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 1, not_given, "V"},           {"dnl", not_given, 0.6, 1.0, "LSB"},
    {"snr", not_given, 58, not_given, "dB"},          {"sinad", not_given, 56, not_given, "dB"},
    {"latency", not_given, 7.5, not_given, "clocks"}, {"gain@0", -1.9, -0.9, 0.1, "dB"},
    {"gain_range", 22.906, 23.906, 24.906, "dB"},     {"black_settling", not_given, not_given, 200, "pixels"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "ir3y48a1";
    chip.title = "Sharp IR3Y48A1";
    chip.summary = "CDS, PGA and 10-bit ADC for cameras, up to 18 MHz";
    chip.adc_bits = 10;
    chip.pins = pins;
    chip.clock = adck;
    chip.sampling_pulses = shr.mask() | shd.mask();
    chip.input_clamp = "CCDCLP during SHR, or by ADCLP for ADIN";
    chip.input_low_v = 0.9;
    chip.input_high_v = 2.1;
    chip.registers = {registers, fields, 10, false, false};
    chip.serial = &serial;
    chip.frame_length = extra_bits;
    chip.access_time = 16 * 100_ns;
    chip.rules = rules;
    chip.checks = checks;
    chip.set_up = set_up;
    chip.set_up_modes = from_ccd | from_adin | on_outck;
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

} // namespace afesim::detail::ir3y48a1
