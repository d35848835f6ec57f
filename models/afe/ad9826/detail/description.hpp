#pragma once

#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail::ad9826 {

inline constexpr pin vinr = analog_input("VINR", 0, "Red video; in CDS mode, on the sensor's side of the capacitor");
inline constexpr pin ving = analog_input("VING", 1, "Green video");
inline constexpr pin vinb = analog_input("VINB", 2, "Blue video");
inline constexpr pin offset_pin =
    pin{"OFFSET", pin_kind::analog_inout, 3, 1, rests::low, "In SHA mode, the voltage that is taken off every input"}
        .as(pin_role::reference);
inline constexpr pin cdsclk1 =
    logic_input("CDSCLK1", 0, rests::low, "High clamps the inputs; its fall samples the reference level");
inline constexpr pin cdsclk2 =
    logic_input("CDSCLK2", 1, rests::low, "Its rise resets the multiplexer; its fall samples the data level");
inline constexpr pin adcclk =
    logic_input("ADCCLK", 2, rests::low, "Its rise moves the multiplexer; its fall starts a conversion");
inline constexpr pin oeb = logic_input("OEB", 3, rests::high, "Low drives D").as(pin_role::bus_request);
inline constexpr pin sload = logic_input("SLOAD", 4, rests::high, "Low during a serial frame");
inline constexpr pin sclk = logic_input("SCLK", 5, rests::low, "Serial clock");
inline constexpr pin sdata =
    logic_input("SDATA", 6, rests::low, "Serial data, to the chip and from it").as(pin_role::two_way_data);
inline constexpr pin d = output_bus("D", 8, "High byte as ADCCLK rises, low byte as it falls");

inline constexpr pin pins[] = {vinr, ving, vinb, offset_pin, cdsclk1, cdsclk2, adcclk, oeb, sload, sclk, sdata, d};

constexpr double gain_of(unsigned code) { return 6 / (1 + 5 * (63.0 - code) / 63); }
constexpr double offset_mv(unsigned code) { return ((code & 0x100) != 0 ? -300.0 : 300.0) * (code & 0xff) / 255; }

inline constexpr register_info registers[] = {
    {"configuration", 0, "Mode and bias levels"},
    {"multiplexer", 1, "Channels and their order"},
    {"red_gain", 2, "Gain of red"},
    {"green_gain", 3, "Gain of green"},
    {"blue_gain", 4, "Gain of blue"},
    {"red_offset", 5, "Offset of red"},
    {"green_offset", 6, "Offset of green"},
    {"blue_offset", 7, "Offset of blue"},
};

inline constexpr field wide_span{"INPUT_RANGE", 0, bit(7), 1, "1 is a span of 4 V, and 0 of 2 V"};
inline constexpr field internal_reference{"VREF", 0, bit(6), 1, "1 uses the internal reference"};
inline constexpr field three_channels{"THREE_CHANNELS", 0, bit(5), 1, "0 converts only the selected channels"};
inline constexpr field cds_on{"CDS", 0, bit(4), 1, "1 is CDS mode, and 0 SHA mode"};
inline constexpr field high_clamp{"CLAMP", 0, bit(3), 1, "1 clamps the inputs to 4 V, and 0 to 3 V"};
inline constexpr field power_down{"POWER_DOWN", 0, bit(2), 0, "1 powers down"};
inline constexpr field one_byte{"ONE_BYTE", 0, bit(0), 0, "1 puts out only the high byte"};
inline constexpr field red_first{"ORDER", 1, bit(7), 1, "1 is red, green, blue; 0 is the reverse"};
inline constexpr field selects[] = {{"RED", 1, bit(6), 1, "1 selects red"},
                                    {"GREEN", 1, bit(5), 0, "1 selects green"},
                                    {"BLUE", 1, bit(4), 0, "1 selects blue"}};

constexpr field gain_field(unsigned address) {
    return {"GAIN", address, bits(5, 0), 0, "Gain of 6 / (6 - 5 x code / 63)", gain_of, "V/V"};
}
constexpr field offset_field(unsigned address) {
    return {"OFFSET", address, bits(8, 0), 0, "Added before the gain; bit 8 is the sign", offset_mv, "mV"};
}
inline constexpr field gains[] = {gain_field(2), gain_field(3), gain_field(4)};
inline constexpr field offsets[] = {offset_field(5), offset_field(6), offset_field(7)};

inline constexpr field fields[] = {wide_span, internal_reference, three_channels, cds_on,     high_clamp, power_down,
                                   one_byte,  red_first,          selects[0],     selects[1], selects[2], gains[0],
                                   gains[1],  gains[2],           offsets[0],     offsets[1], offsets[2]};

inline constexpr field set_up[] = {three_channels, cds_on, selects[0], selects[1], selects[2]};

inline constexpr serial_format serial = [] {
    serial_format port{sload,        sclk,       sdata, 16, bit_order::msb_first, long_frame::first_bits_count,
                       bits(14, 12), bits(8, 0), 100_ns};
    port.read_flag = bit(15);
    port.answer_delay = 10_ns; // tRDV
    return port;
}();

/// A word leaves the pipeline half a clock before the third rising edge after its conversion.
inline constexpr std::size_t pipeline_clocks = 2;
inline constexpr double reference_v = 2;
inline constexpr double highest_sha_input_v = 4;
inline constexpr double beyond_supplies_v = 0.3;
inline constexpr double power_down_current_a = 200e-6;
inline constexpr inl_shape typical_inl{5.2, -30.3}; // TPC 1
/// By the number of channels.
inline constexpr double active_power_w[] = {0.3, 0.3, 0.35, 0.4};
/// A shorter period of ADCCLK has the crosstalk that is given for 15 MSPS.
inline constexpr picoseconds slow_period = 100_ns;

/// The modes in which rules hold. All but the first end in power-down.
inline constexpr unsigned always = 1;
inline constexpr unsigned awake = 2;
inline constexpr unsigned with_cds = 4;
inline constexpr unsigned cds_of_one = 8;
inline constexpr unsigned cds_of_several = 16;
inline constexpr unsigned sha_of_one = 32;
inline constexpr unsigned sha_of_several = 64;
inline constexpr unsigned converting_three = 128;

inline constexpr edges sclk_takes_a_bit = rise(sclk).while_low(sload);

inline constexpr timing_rule rules[] = {
    min_period("tPRA", rise(cdsclk1), 200_ns, "The pixel period with two or three channels")
        .of("CDS")
        .only_in(cds_of_several),
    min_period("tPRA", fall(cdsclk2), 200_ns, "The pixel period with two or three channels")
        .of("SHA")
        .only_in(sha_of_several),
    min_period("tPRB", rise(cdsclk1), 80_ns, "The pixel period with one channel").of("CDS").only_in(cds_of_one),
    min_period("tPRB", fall(cdsclk2), 80_ns, "The pixel period with one channel").of("SHA").only_in(sha_of_one),
    min_gap("tADCLK", rise(adcclk), fall(adcclk), 30_ns, "The time that ADCCLK is high").of("high").only_in(awake),
    min_gap("tADCLK", fall(adcclk), rise(adcclk), 30_ns, "The time that ADCCLK is low").of("low").only_in(awake),
    min_gap("tC1", rise(cdsclk1), fall(cdsclk1), 8_ns, "The CDSCLK1 pulse width").only_in(with_cds),
    min_gap("tC2", rise(cdsclk2), fall(cdsclk2), 8_ns, "The CDSCLK2 pulse width").only_in(awake),
    min_separation("tC1C2", fall(cdsclk1), rise(cdsclk2), 0, "CDSCLK1 falling to CDSCLK2 rising").only_in(with_cds),
    min_gap("tADC2", fall(adcclk), rise(cdsclk2), 0, "ADCCLK falling to CDSCLK2 rising").in_that_order().only_in(awake),
    min_gap("tC2ADR", rise(cdsclk2), rise(adcclk), 5_ns, "CDSCLK2 rising to ADCCLK rising")
        .in_that_order()
        .only_in(awake),
    min_gap("tC2ADF", fall(cdsclk2), fall(adcclk), 30_ns, "CDSCLK2 falling to ADCCLK falling").only_in(awake),
    min_separation("tC2C1", fall(cdsclk2), rise(cdsclk1), 5_ns, "CDSCLK2 falling to CDSCLK1 rising").only_in(with_cds),
    // Figure 2's note: with one channel, CDSCLK1 falls while ADCCLK is low.
    min_gap("reference_phase", fall(adcclk), fall(cdsclk1), 0, "With one channel, ADCCLK falling to CDSCLK1 falling")
        .of("early")
        .in_that_order()
        .only_in(cds_of_one),
    min_gap("reference_phase", fall(cdsclk1), rise(adcclk), 0, "With one channel, CDSCLK1 falling to ADCCLK rising")
        .of("late")
        .in_that_order()
        .only_in(cds_of_one),

    min_gap("quiet_sample", change(adcclk), fall(cdsclk1), 10_ns, "An edge of ADCCLK to CDSCLK1 falling")
        .of("CDSCLK1")
        .only_in(with_cds)
        .ignoring_ties()
        .as_warning(),
    min_gap("quiet_sample", change(adcclk), fall(cdsclk2), 10_ns, "An edge of ADCCLK to CDSCLK2 falling")
        .of("CDSCLK2")
        .only_in(awake)
        .ignoring_ties()
        .as_warning(),
    min_separation("late_sample", fall(cdsclk2), rise(adcclk), 0,
                   "With three channels, CDSCLK2 falling to ADCCLK rising")
        .only_in(converting_three)
        .as_warning(),

    min_period("fSCLK", sclk_takes_a_bit, 100_ns, "The SCLK period"),
    min_gap("tLS", fall(sload), sclk_takes_a_bit, 10_ns, "SLOAD falling to SCLK rising"),
    min_gap("tLH", sclk_takes_a_bit, rise(sload), 10_ns, "SCLK rising to SLOAD rising"),
    min_gap("tDS", change(sdata), sclk_takes_a_bit, 10_ns, "The setup time of SDATA"),
    min_gap("tDH", sclk_takes_a_bit, change(sdata), 10_ns, "The hold time of SDATA"),
};

inline constexpr check too_few_clocks{"too_few_clocks", severity::error,
                                      "A pixel has fewer cycles of ADCCLK than the mode has channels",
                                      standing::until_set_up};
inline constexpr check cdsclk1_in_sha{"cdsclk1_in_sha", severity::warning,
                                      "CDSCLK1 is not held low while pixels are taken in SHA mode",
                                      standing::until_set_up};
inline constexpr check channel_select{"channel_select", severity::error,
                                      "Pixels are taken outside three-channel mode, with no channel selected or all",
                                      standing::until_set_up};
inline constexpr check no_reference{"no_reference", severity::error,
                                    "Pixels are taken with the internal reference off, and the board has no other",
                                    standing::until_set_up};
inline constexpr check outputs_off{"outputs_off", severity::warning,
                                   "Pixels are converted while nothing is connected to OEB"};
inline constexpr check small_coupling{"small_coupling", severity::warning,
                                      "In CDS mode, the coupling capacitors are under the advised 0.1 uF",
                                      standing::until_set_up};
inline constexpr check supply_range{"supply_range", severity::error,
                                    "AVDD is outside 4.75 V to 5.25 V, or DRVDD is outside 3.0 V to 5.25 V"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside -40 degC to 85 degC"};
inline constexpr check checks[] = {missing_pulse,     too_few_clocks,    cdsclk1_in_sha,    channel_select,
                                   no_reference,      outputs_off,       small_coupling,    supply_range,
                                   temperature_range, pin_voltage_check, signal_range_check};

inline constexpr assumption assumptions[] = {
    {"Offset sign", "A positive offset raises the output, as two scanners' measurements show", basis::related},
    {"Writes", "A write acts as SLOAD rises, from the multiplexer's next step", basis::assumed},
    {"Other frame lengths", "A short frame changes nothing; of a long one, the first 16 bits count", basis::assumed},
    {"Spare bits of a frame", "They may have any level, or float, as they do on a working camera", basis::related},
    {"Reads", "The chip drives SDATA until SLOAD rises. Bits that must be 0 read as 0", basis::assumed},
    {"Multiplexer", "Without a pulse of CDSCLK2, it goes round its channels again", basis::assumed},
    {"Select bits", "With none set the words are 0; with all, three channels are converted", basis::assumed},
    {"Two channels", "tPRA holds, as Figure 3 draws it. The power is 350 mW", basis::assumed},
    {"Power-down", "The words are 0, the clamp is open and the port works. Waking takes no time", basis::assumed},
    {"Pipeline", "It holds zeros at power-on", basis::assumed},
    {"Coupling capacitors", "They start charged to the first reference level that CDSCLK1 samples", basis::assumed},
    {"Bias current", "It flows out of the pin, so an input droops while the clamp is open", basis::assumed, "leakage"},
    {"External reference", "The span is in proportion to it", basis::assumed, "external_reference"},
    {"Output hold", "A byte stays until the next is valid", basis::assumed, "output_hold"},
    {"Noise", "One source before the PGA and one after it, for either span", basis::assumed, "input_noise"},
    {"INL", "Every die has the S shape of the typical plot, where positive means a higher code", basis::assumed, "inl"},
    {"Crosstalk", "From each other input: the figure for 6 MSPS up to 10 MSPS, and that for 15 MSPS above",
     basis::assumed, "fast_crosstalk"},
    {"Offset error", "Seeded for each colour, within 5 mV at the input", basis::assumed, "offset"},
    {"Gain error", "Seeded for each colour, within 0.5 %", basis::assumed, "gain_error"},
};

inline constexpr std::string_view not_modelled[] = {
    "The lower performance from the timing limits up to 30 MSPS: the limits give errors, and the codes stay good",
    "The clamp level on OFFSET in CDS mode, its decoupling, and a voltage that is forced on it then",
    "The reset transient's limit of 1 V, as only the sampled levels are judged",
    "What a small coupling capacitor does to gain, linearity and crosstalk, which gives only a warning",
    "The advice to ground unused inputs, and to keep those of SHA mode above 0 V: only -0.3 V is an error",
    "Supply rejection, logic levels, rise and fall times",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 4, not_given, "V"},
    {"dnl", -1, 0.5, not_given, "LSB"},
    {"inl", not_given, 16, not_given, "LSB"},
    {"latency", not_given, 3, not_given, "clocks"},
    {"gain@0", not_given, 1, not_given, "V/V"},
    {"gain@63", not_given, 6, not_given, "V/V"},
    {"input_noise@0", not_given, 0.183, not_given, "mV"},   // 3.0 LSB
    {"input_noise@63", not_given, 0.0916, not_given, "mV"}, // 9.0 LSB
    {"crosstalk", not_given, -70, not_given, "dB"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "ad9826";
    chip.title = "Analog Devices AD9826";
    chip.summary = "Three channels with CDS, offset and gain, and a 16-bit ADC, up to 15 MHz";
    chip.adc_bits = 16;
    chip.pins = pins;
    chip.clock = adcclk;
    chip.sampling_pulses = cdsclk1.mask() | cdsclk2.mask();
    chip.input_clamp = "CDSCLK1";
    chip.input_low_v = 0.8;
    chip.input_high_v = 2;
    chip.registers = {registers, fields, 9, true, true};
    chip.serial = &serial;
    chip.access_time = 10_ns + 15 * 100_ns + 10_ns; // tLS, from the first bit to the last, tLH
    chip.rules = rules;
    chip.checks = checks;
    chip.set_up = set_up;
    chip.set_up_modes = ~(always | awake);
    chip.assumptions = assumptions;
    chip.not_modelled = not_modelled;
    chip.figures = figures;
    return chip;
}();

} // namespace afesim::detail::ad9826
