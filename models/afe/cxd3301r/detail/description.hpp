#pragma once

#include <afesim/afe/detail/write_in_reset.hpp>
#include <afesim/core/detail/pixel_watch.hpp>

namespace afesim::detail::cxd3301r {

inline constexpr pin ccdin = analog_input("CCDIN", 0, "Video, on the sensor's side of the coupling capacitor");
inline constexpr pin adck = logic_input("ADCK", 0, rests::low, "Master clock; its rising edge launches the data");
inline constexpr pin xshp = logic_input("XSHP", 1, rests::high, "Samples the reference level after its rising edge");
inline constexpr pin xshd = logic_input("XSHD", 2, rests::high, "Samples the data level after its rising edge");
inline constexpr pin clpob = logic_input("CLPOB", 3, rests::high, "Low closes the optical-black loop");
inline constexpr pin clpdm = logic_input("CLPDM", 4, rests::high, "Low clamps the input, on dummy pixels");
inline constexpr pin pblk = logic_input("PBLK", 5, rests::high, "Low blanks the output");
inline constexpr pin xrst = logic_input("XRST", 6, rests::high, "Low resets the registers").as(pin_role::reset);
inline constexpr pin xcs = logic_input("XCS", 7, rests::high, "Low frames a serial word");
inline constexpr pin si = logic_input("SI", 8, rests::low, "Serial data, most significant bit first");
inline constexpr pin sck = logic_input("SCK", 9, rests::low, "Serial clock; data is taken at its rising edge");
inline constexpr pin d = output_bus("D", 10, "The converted word");

inline constexpr pin pins[] = {ccdin, adck, xshp, xshd, clpob, clpdm, pblk, xrst, xcs, si, sck, d};

// Linear in dB; code 128 is unity.
constexpr double gain_db(unsigned code) { return (code - 128.0) * 6.0 / 128.0; }
// Table 3.
constexpr double clamp_level_lsb(unsigned code) { return 4.0 * code; }

// Tables 1 and 2.
inline constexpr register_info registers[] = {
    {"standby", 0, "Standby mode"},
    {"gain", 1, "PGA gain"},
    {"clamp", 2, "Optical-black clamp level"},
};
inline constexpr field standby{"C0", 0, bit(0), 0, "1 is standby"};
inline constexpr field pga_gain{"G", 1, bits(9, 0), 0x080, "Gain, from -6 dB in steps of 6/128 dB", gain_db, "dB"};
inline constexpr field clamp_level{"O", 2, bits(3, 0), 8, "Black level, in steps of 4 LSB", clamp_level_lsb, "LSB"};
inline constexpr field fields[] = {standby, pga_gain, clamp_level};

inline constexpr serial_format serial{
    xcs, sck, si, 16, bit_order::msb_first, long_frame::last_bits_count, bits(15, 12), bits(11, 0), 100_ns};

inline constexpr std::size_t data_latency = 9;
inline constexpr unsigned write_delay_clocks = 6;
inline constexpr picoseconds inhibit_time = 12_ns;
inline constexpr picoseconds reset_width = 100_ns;
inline constexpr double guaranteed_signal_v = 0.9;
inline constexpr double active_power_w = 0.165;
inline constexpr double standby_power_w = 0.009;

/// The states in which a timing rule holds.
enum rule_mode : unsigned { any_state = 1, out_of_reset = 2, converting = 4 };

inline constexpr pixel_pulses each_pixel{rise(xshp), rise(xshd).while_high(pblk), rise(adck)};
inline constexpr edges sck_takes_a_bit = rise(sck).while_low(xcs);

inline constexpr timing_rule rules[] = {
    min_period("tCKP", rise(adck), 27.7_ns, "The ADCK period").of("ADCK"),
    min_gap("tADC", change(adck), change(adck), 13.8_ns, "The ADCK pulse width").as_warning().only_in(converting),
    min_gap("tWP", fall(xshp), rise(xshp), 6.9_ns, "The XSHP pulse width").as_warning().only_in(converting),
    min_gap("tWD", fall(xshd), rise(xshd), 6.9_ns, "The XSHD pulse width").as_warning().only_in(converting),
    min_separation("tPD", rise(xshp), fall(xshd), 4_ns, "XSHP rising to XSHD falling").only_in(converting),
    min_separation("tDP", rise(xshd), fall(xshp), 8_ns, "XSHD rising to XSHP falling").only_in(converting),
    min_gap("tINHIBIT", rise(xshd), rise(adck), inhibit_time, "XSHD rising to ADCK rising").only_in(converting),

    min_period("tCKP", sck_takes_a_bit, 100_ns, "The SCK period").of("SCK").only_in(out_of_reset),
    min_gap("tCKH", sck_takes_a_bit, fall(sck), 40_ns, "The time that SCK is high").only_in(out_of_reset),
    min_gap("tCKL", fall(sck), sck_takes_a_bit, 40_ns, "The time that SCK is low").only_in(out_of_reset),
    min_gap("tDS", change(si), sck_takes_a_bit, 30_ns, "The setup time of SI").only_in(out_of_reset),
    min_gap("tDH", sck_takes_a_bit, change(si), 30_ns, "The hold time of SI").only_in(out_of_reset),
    min_gap("tXS", fall(xcs), sck_takes_a_bit, 30_ns, "XCS falling to SCK rising").only_in(out_of_reset),
    min_gap("tXH", sck_takes_a_bit, rise(xcs), 30_ns, "SCK rising to XCS rising").only_in(out_of_reset),
    min_gap("frame_gap", rise(xcs), fall(xcs), clock_edges(5), "The pause between two serial frames")
        .only_in(out_of_reset),
    min_gap("reset_width", fall(xrst), rise(xrst), reset_width, "The XRST pulse width"),
};

inline constexpr check no_reset{"no_reset", severity::error, "Pixels are converted before the power-on reset",
                                standing::until_set_up};
inline constexpr check write_in_picture{"write_in_picture", severity::warning,
                                        "A serial word is sent during active pixels"};
inline constexpr check supply_range{"supply_range", severity::error, "A supply is outside 3.0 V to 3.6 V"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside -20 degC to 75 degC"};
inline constexpr check input_voltage{"input_voltage", severity::error,
                                     "CCDIN is sampled more than 0.3 V outside the supplies", standing::until_set_up};
inline constexpr check input_signal{"input_signal", severity::warning, "A pixel exceeds the guaranteed 900 mV",
                                    standing::until_set_up};
inline constexpr check checks[] = {no_reset,     write_in_picture, supply_range,  temperature_range, input_voltage,
                                   input_signal, write_in_reset,   missing_pulse, pulses_stopped};

inline constexpr assumption assumptions[] = {
    {"Gain", "Linear in dB between the three published points, as on the TI VSP2260", basis::related},
    {"Span", "1024 LSB for 1.0 V at 0 dB, so 900 mV fits above every black level", basis::assumed, "span"},
    {"CLPOB, CLPDM", "Active low, as on the TI VSP2232 and VSP2560", basis::related, "clamps_active_high"},
    {"Black loop",
     "First order while CLPOB is low at ADCK rising: 40.7 us with 0.1 uF on C1, in proportion to C1, as on the VSP2232",
     basis::related, "black_loop_time"},
    {"Black loop's reach", "It acts after the PGA, has no limit, and starts at 32 LSB", basis::assumed},
    {"PBLK", "The output is 0 from 11 clocks after PBLK falls, as on the VSP2232", basis::related, "blanking_latency"},
    {"End of PBLK", "The data returns after the same delay", basis::assumed, "blanking_latency"},
    {"Standby", "The output is 0, as on the VSP2560", basis::related},
    {"Latency", "Counted from the first ADCK rising edge after the data sample", basis::assumed},
    {"No sampling pulses", "Without XSHD the pipeline stands still, and ADCK puts out the last word again",
     basis::assumed},
    {"Output hold", "A word stays until the next is valid; with a shorter hold the bus is unknown in between",
     basis::assumed, "output_hold"},
    {"tINHIBIT broken", "The word is replaced by seeded random bits", basis::assumed},
    {"Input clamp", "A 400 ohm switch to 1.5 V, closed while CLPDM and XSHP are both low", basis::assumed,
     "clamp_resistance"},
    {"Input range",
     "The CDS clips at the supplies. The coupling capacitor starts charged, and 100 nA leaks from the pin",
     basis::assumed, "leakage"},
    {"Noise", "80 uV at the input and 0.2 LSB at the ADC", basis::assumed, "input_noise"},
    {"Offset", "Seeded, within 2 mV at the input", basis::assumed, "offset"},
    {"During reset", "The output is 0 and writes are lost. After too short a pulse the registers are undetermined",
     basis::assumed},
    {"Odd serial frames",
     "A short frame or an unknown category is ignored. Where other fixed bits are set, the field still takes its bits",
     basis::assumed},
    {"Active pixels", "Those sampled with PBLK high, outside both clamp pulses", basis::assumed},
};

inline constexpr std::string_view not_modelled[] = {
    "Rise and fall times, logic levels and pin capacitances",
    "The references on C2 to C7, and differences between the pins of one supply or ground",
    "The picture's disturbance by serial traffic, which gives only the write_in_picture warning",
    "Lasting latch-up after tINHIBIT is broken",
    "Power at other clocks and supplies: the estimate is the typical figure at 36 MHz and 3.3 V",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 1, not_given, "V"},        {"dnl", not_given, 0.5, not_given, "LSB"},
    {"inl", not_given, 1, not_given, "LSB"},       {"latency", not_given, 9, not_given, "clocks"},
    {"gain@0", not_given, -6, not_given, "dB"},    {"gain@128", not_given, 0, not_given, "dB"},
    {"gain@1023", not_given, 42, not_given, "dB"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "cxd3301r";
    chip.title = "Sony CXD3301R";
    chip.summary = "CDS, PGA and 10-bit ADC for cameras, up to 36 MHz";
    chip.adc_bits = 10;
    chip.pins = pins;
    chip.clock = adck;
    chip.sampling_pulses = xshp.mask() | xshd.mask();
    chip.input_clamp = "CLPDM while XSHP is low";
    chip.input_low_v = 1.1;
    chip.input_high_v = 2.1;
    chip.registers = {registers, fields, 12, false, true};
    chip.serial = &serial;
    chip.access_time = 30_ns + 16 * 100_ns + 30_ns; // tXS, the bits, tXH
    chip.rules = rules;
    chip.checks = checks;
    chip.assumptions = assumptions;
    chip.not_modelled = not_modelled;
    chip.figures = figures;
    return chip;
}();

} // namespace afesim::detail::cxd3301r
