#pragma once

#include <afesim/core/detail/register_map.hpp>

#include <array>
#include <limits>

namespace afesim::detail::hd49343 {

/// The datasheet numbers the bits of the serial word, whose data begins at D4.
constexpr bit_range word_bits(unsigned first, unsigned last) { return bits(last - 4, first - 4); }
constexpr bit_range word_bit(unsigned position) { return bit(position - 4); }

inline constexpr double endless = std::numeric_limits<double>::infinity();

// The step that gives every row of the gain table; the datasheet's 0.04 dB is its rounding.
constexpr double gain_db(unsigned code) { return -6 + code * 40.0 / 1024; }
constexpr double lpf_mhz(unsigned code) { return std::array{6, 12, 18, 25, 30, 35, 40, 50}[code]; }
constexpr double shsw_mhz(unsigned code) {
    return std::array{72, 69, 63, 60, 54, 51, 45, 42, 36, 33, 27, 24, 18, 15, 9, 6}[code];
}
constexpr double sha_mhz(unsigned code) { return std::array{116, 75, 56, 32}[code]; }
constexpr double clamp_level_lsb(unsigned code) { return 56 + 8.0 * code; }
constexpr double vrt_v(unsigned code) { return code == 0 ? 2.0 : 2.4; }
constexpr double adc_span_v(unsigned code) { return code == 0 ? 1.0 : 1.4; }
constexpr double cds_range_v(unsigned code) { return code == 0 ? 1.4 : 2.0; }
constexpr double lead_in_factor(unsigned code) { return std::array{32, 64, 128, 16}[code]; }
constexpr double lead_in_lines(unsigned code) { return 1U << code; }
constexpr double cpdm_delay_clocks(unsigned code) { return 4.0 * code; }

inline constexpr register_info registers[] = {
    {"gain", 0, "PGA gain and input bias"},
    {"filter", 1, "Input filters, sleep and standby"},
    {"clamp", 2, "Clamp level, polarities, power mode, calibration and reset"},
    {"mode", 3, "Dummy clamp, references and input"},
    {"output", 4, "Output coding and fixation"},
    {"monitor", 5, "The MON pin"},
    {"loop", 6, "High-speed lead-in and wide OB"},
    {"test1", 7, "Factory test"},
    {"test1b", 8, "Factory test"},
    {"test1c", 9, "Factory test"},
    {"wide_ob", 10, "Counts of the wide-OB currents"},
    {"cpdm", 11, "Phase of the dummy-clamp pulse"},
    {"test2", 12, "Factory test"},
    {"test3", 13, "Factory test"},
    {"test4", 14, "Factory test"},
};

// Table 1.
inline constexpr field pga_gain{"PGA_gain", 0, word_bits(4, 13), 0, "From -6 dB in steps of 40/1024 dB", gain_db, "dB"};
inline constexpr field bias_sel{
    "Bias_sel", 0, word_bits(14, 15), 0,
    "CDS_IN is biased in every pixel (0), during cpdm (1) or for 8 clocks after OBP (2, 3)"};

inline constexpr field lpf_sel{"LPF_sel", 1, word_bits(4, 6), 3, "Low-pass at the CDS input", lpf_mhz, "MHz"};
inline constexpr field shsw_fsel{"SHSW_fsel", 1, word_bits(8, 11), 8, "Cut-off of the SP1 switch", shsw_mhz, "MHz"};
inline constexpr field sha_fsel{"SHA_fsel", 1, word_bits(12, 13), 2, "Cut-off of the SP1 buffer", sha_mhz, "MHz"};
inline constexpr field slp{"SLP", 1, word_bit(14), 0, "1 is sleep, which loses the calibration"};
inline constexpr field stby{"STBY", 1, word_bit(15), 0, "1 is standby"};

inline constexpr field clamp_level{"clamp",         2,    word_bits(4, 8), 9, "Black level, 56 + 8 LSB a step",
                                   clamp_level_lsb, "LSB"};
inline constexpr field obp_w{"OBP_W", 2, word_bit(9), 0, "The black loop averages 8 pixels (0) or 4 (1)"};
inline constexpr field sp_inv{"SP_inv", 2, word_bit(10), 0, "1 takes SP1 and SP2 as high pulses"};
inline constexpr field obp_inv{"OBP_inv", 2, word_bit(11), 0, "1 takes OBP as a high pulse"};
inline constexpr field pblk_inv{"PBLK_inv", 2, word_bit(12), 0, "1 takes PBLK as a high pulse"};
inline constexpr field lo_pwr{"Lo_pwr", 2, word_bit(13), 1, "For 25 to 36 MHz (0) or 5.5 to 25 MHz (1)"};
inline constexpr field calb{"calb", 2, word_bit(14), 0, "1 starts the offset calibration, after a software reset"};
inline constexpr field not_reset{"Reset", 2, word_bit(15), 1, "0 is a software reset"};

inline constexpr field cpdm_th{"cpdm_th", 3, word_bits(4, 6), 0, "Threshold of the dummy clamp; 0 turns it off"};
inline constexpr field cpdm_i{"cpdm_i", 3, word_bits(7, 8), 0, "Current of the dummy clamp, halved at each step"};
inline constexpr field vrt_sel{"VRT_sel", 3, word_bit(10), 0, "VRT, for an ADC span of 1.0 V or 1.4 V", vrt_v, "V"};
inline constexpr field vref_off{"Vref_off", 3, word_bit(11), 0, "1 takes VRT and VRB from outside"};
inline constexpr field adc_in_mode{"ADC_in", 3, word_bit(15), 0, "1 converts ADC_IN instead of CDS_IN"};

inline constexpr field standard_phase{"standard_phase", 4, word_bits(4, 5), 0,
                                      "Standard words come from the 3rd, 4th, 5th or 6th clock of OBP"};
inline constexpr field adclk_phase{"adclk_phase", 4, word_bit(6), 0, "OBP is taken as ADCLK rises (0) or falls (1)"};
inline constexpr field gry{"Gry", 4, word_bit(7), 0, "1 is Gray code"};
inline constexpr field difference{"difference", 4, word_bit(8), 0, "1 is differential code, a clock later"};
inline constexpr field ten_bits{"bits_10_12", 4, word_bit(9), 0, "12 bits (0) or 10 bits (1) are coded"};
inline constexpr field gry_ref{"Gry_ref", 4, word_bit(10), 0, "Differences span 2 pixels (0) or 1 (1)"};
inline constexpr field fixed_output{"test", 4, word_bit(11), 0, "1 puts out a fixed word"};
inline constexpr field minv{"MINV", 4, word_bit(12), 0, "1 inverts D11"};
inline constexpr field linv{"LINV", 4, word_bit(13), 0, "1 inverts D10 to D0"};

inline constexpr field mon_sel{"MON", 5, word_bit(4), 1, "MON shows cp-sw (0) or cpdm (1)"};

inline constexpr field winck_sel{"winck_sel",    6,      word_bits(6, 7), 0, "Loop gain of the high-speed lead-in",
                                 lead_in_factor, "times"};
inline constexpr field wide_obp{"wide_obp", 6, word_bit(9), 0, "1 corrects at every clock of an OBP that outlasts 63"};
inline constexpr field pblk_act{"pblk_act", 6, word_bit(10), 0, "1 lets OBP act during PBLK"};
inline constexpr field wob_vth{"wob_vth", 6, word_bit(11), 0,
                               "While address 11 is 0, the 200 uA count: 63 (0) or 200 (1)"};
inline constexpr field clp_hsel{
    "clp_Hsel", 6, word_bits(12, 13), 0, "How long the lead-in goes on within 32 LSB", lead_in_lines, "lines"};
inline constexpr field wob_i{"wob_i", 6, word_bit(14), 0, "1 doubles the wide-OB currents"};
inline constexpr field clp_l{"clp_l", 6, word_bit(15), 0, "1 halves the normal clamp current"};

inline constexpr field cpdm_always =
    test_field("cpdm_always", 7, word_bit(10), "1 puts cpdm on MON even while the dummy clamp is off");

inline constexpr field wob_vth1{"wob_vth1", 10, word_bits(10, 11), 0, "The 200 uA count: 15, 63, 200 or endless"};
inline constexpr field wob_vth2{"wob_vth2", 10, word_bits(12, 13), 0, "The 20 uA count: 127, 255, 511 or endless"};
inline constexpr field wob_vth3{"wob_vth3", 10, word_bits(14, 15), 0, "The 2 uA count: 511, 1023 or endless"};

inline constexpr field cpdm_dl{
    "cpdm_dl", 11, word_bits(4, 11), 0, "From PBLK to cpdm; 255 stops the pulse", cpdm_delay_clocks, "clocks"};
inline constexpr unsigned cpdm_stopped = 255;

// clang-format off
inline constexpr field fields[] = {
    pga_gain, bias_sel,
    lpf_sel, shsw_fsel, sha_fsel, slp, stby,
    clamp_level, obp_w, sp_inv, obp_inv, pblk_inv, lo_pwr, calb, not_reset,
    cpdm_th, cpdm_i, vrt_sel, vref_off,
    stored_field("DLL_off", 3, word_bit(12), 0, "Named, but not explained"),
    adc_in_mode,
    standard_phase, adclk_phase, gry, difference, ten_bits, gry_ref, fixed_output, minv, linv,
    mon_sel,
    stored_field("unnamed", 5, word_bits(5, 15), 0x141, "Bits that have a default, but no name"),
    test_field("cpad_sel", 6, word_bit(5), "Pad test"),
    winck_sel, wide_obp, pblk_act, wob_vth, clp_hsel, wob_i, clp_l,
    test_field("test1_low", 7, word_bits(4, 9), "Factory test"),
    cpdm_always,
    test_field("test1_high", 7, word_bits(11, 15), "Factory test"),
    test_field("test1b", 8, word_bits(4, 15), "Factory test"),
    test_field("test1c", 9, word_bits(4, 15), "Factory test"),
    wob_vth1, wob_vth2, wob_vth3,
    cpdm_dl,
    test_field("test2", 12, word_bits(4, 15), "Factory test"),
    test_field("test3", 13, word_bits(4, 15), "Factory test"),
    test_field("test4", 14, word_bits(4, 15), "Factory test"),
};
// clang-format on

} // namespace afesim::detail::hd49343
