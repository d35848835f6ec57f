#pragma once

#include <afesim/afe/ir3y48a1/detail/pins.hpp>
#include <afesim/core/detail/register_map.hpp>

namespace afesim::detail::ir3y48a1 {

constexpr double pga_gain_db(unsigned code) { return code * 6.02 / 128; }
constexpr double cds_gain_db(unsigned code) { return code == 3 ? -1.94 : code * 6.02; }
constexpr double clamp_current_ua(unsigned fast) { return fast != 0 ? 100 : 50; }
constexpr double black_level_lsb(unsigned code) { return code; }

inline constexpr register_info registers[] = {
    {"mode1", 0, "Clocks, ADIN's path, outputs and power"},
    {"mode2", 1, "Clamps, pulse polarities and the monitor"},
    {"mode3", 2, "CDS gain and the black loop's boost"},
    {"pga", 3, "PGA gain"},
    {"black", 4, "Black level"},
    {"test1", 8, "ADIN's coupling, and test bits"},
    {"test2", 9, "Test bits"},
};

inline constexpr field use_outck{"use_outck", 0, bit(8), 0, "1 launches the data with OUTCK instead of ADCK"};
inline constexpr field outck_falling{"outck_falling", 0, bit(7), 0, "1 uses OUTCK's falling edge"};
inline constexpr field adck_inverted{"adck_inverted", 0, bit(6), 0, "1 inverts ADCK"};
inline constexpr field adin_path{"adin_path", 0, bits(5, 4), 0, "0 is CCDIN; 1 is ADIN to the PGA; 2 or 3, to the ADC"};
inline constexpr field low_power{"low_power", 0, bit(3), 1, "Must be 1 for the specified performance"};
inline constexpr field high_z{"high_z", 0, bit(2), 0, "1 floats DO"};
inline constexpr field black_reset{"black_reset", 0, bit(1), 0, "1 holds OBCAP discharged"};
inline constexpr field power_down{"power_down", 0, bit(0), 0, "1 powers the chip down"};

inline constexpr field fast_clamp{"fast_clamp", 1, bit(7), 0, "The clamp's current", clamp_current_ua, "uA"};
inline constexpr field adin_clamp_off{"adin_clamp_off", 1, bit(6), 0, "1 leaves ADIN unclamped"};
inline constexpr field clamp_target{"clamp_target", 1, bits(5, 4), 0,
                                    "0 is both; 1 is REFIN; 2 is CCDIN; 3 is neither"};
inline constexpr field enables_inverted{"enables_inverted", 1, bit(3), 0, "1 inverts BLK, OBP, CCDCLP and ADCLP"};
inline constexpr field sampling_inverted{"sampling_inverted", 1, bit(2), 0, "1 inverts SHR and SHD"};
inline constexpr field monitor_source{"monitor", 1, bits(1, 0), 0,
                                      "0 is off; 1 is the CDS; 2 is the PGA; 3, the inputs"};

inline constexpr field cds_gain{"cds_gain", 2, bits(5, 4), 0, "0, 6.02, 12.04 or -1.94 dB", cds_gain_db, "dB"};
inline constexpr field always_boost{"always_boost", 2, bit(3), 0, "1 keeps the black loop at high gain"};
inline constexpr field boost_pulses{"boost_pulses", 2, bits(2, 0), 0, "OBP pulses at high gain after a serial access"};

inline constexpr field pga_gain{"pga_gain", 3, bits(8, 0), 0, "Gain, in steps of 6.02/128 dB", pga_gain_db, "dB"};
inline constexpr field black_level{"black_level",   4,    bits(6, 0), 64, "The code of black; 16 or more, and never 0",
                                   black_level_lsb, "LSB"};
inline constexpr field adin_ac{"adin_ac", 8, bit(6), 0, "1 centres ADIN on VCOM, for AC coupling"};

inline constexpr field fields[] = {
    use_outck,
    outck_falling,
    adck_inverted,
    adin_path,
    low_power,
    high_z,
    black_reset,
    power_down,
    fast_clamp,
    adin_clamp_off,
    clamp_target,
    enables_inverted,
    sampling_inverted,
    monitor_source,
    cds_gain,
    always_boost,
    boost_pulses,
    pga_gain,
    black_level,
    adin_ac,
    test_field("test1_bits", 8, bits(5, 0), "Must be 0"),
    test_field("test2_bits", 9, bits(4, 0), "Must be 0"),
};

inline constexpr serial_format serial{
    csn, sck, sdata, 16, bit_order::lsb_first, long_frame::last_bits_count, bits(5, 2), bits(15, 6), 100_ns};
/// The same fields in the same order, each from its top bit.
inline constexpr serial_format msb_first_serial{
    csn, sck, sdata, 16, bit_order::msb_first, long_frame::last_bits_count, bits(13, 10), bits(9, 0), 100_ns};

} // namespace afesim::detail::ir3y48a1
