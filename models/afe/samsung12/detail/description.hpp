#pragma once

#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail::samsung12 {

inline constexpr pin r_vin = analog_input("R_VIN", 0, "Red video, on the sensor's side of any coupling capacitor");
inline constexpr pin g_vin = analog_input("G_VIN", 1, "Green video");
inline constexpr pin b_vin = analog_input("B_VIN", 2, "Blue video");
inline constexpr pin adcclk =
    logic_input("ADCCLK", 0, rests::low, "Rising steps the multiplexer and launches a word; falling converts");
inline constexpr pin cds1_clk = logic_input("CDS1_CLK", 1, rests::low, "High clamps; falling samples the reset level");
inline constexpr pin cds2_clk = logic_input("CDS2_CLK", 2, rests::low, "Falling samples the data level");
inline constexpr pin strtln =
    logic_input("STRTLN", 3, rests::high, "Low holds the multiplexer at red, and enables the line clamp");
inline constexpr pin csb = logic_input("CSB", 4, rests::high, "Low selects the register port").as(pin_role::select);
inline constexpr pin wrb =
    logic_input("WRB", 5, rests::high, "Write strobe; the data is taken as it rises").as(pin_role::write);
inline constexpr pin rdb = logic_input("RDB", 6, rests::high, "Low drives a register on D").as(pin_role::read);
inline constexpr pin oeb =
    logic_input("OEB", 7, rests::high, "Low drives the ADC's words on D").as(pin_role::bus_request);
inline constexpr pin ad{"AD", pin_kind::bus_in, 8, 3, rests::low, "Register address", pin_role::address};
inline constexpr pin mctl1 =
    logic_input("MCTL1", 11, rests::low, "Low bit of the colour, under external control").as(pin_role::multiplexer);
inline constexpr pin mctl2 =
    logic_input("MCTL2", 12, rests::low, "High bit of the colour, under external control").as(pin_role::multiplexer);
inline constexpr pin ext_mctl =
    logic_input("EXT_MCTL", 13, rests::high, "Low lets MCTL1 and MCTL2 choose the colour").as(pin_role::multiplexer);
inline constexpr pin stby = logic_input("STBY", 14, rests::low, "High is standby").as(pin_role::standby);
inline constexpr pin d{"D",
                       pin_kind::bus_inout,
                       15,
                       12,
                       rests::low,
                       "The converted word, or a register on D7 to D0",
                       pin_role::register_bus};
inline constexpr pin mpu{"MPU", pin_kind::bus_inout, d.index, 8, rests::low, "The lines of D that carry registers"};

inline constexpr pin pins[] = {r_vin, g_vin, b_vin, adcclk, cds1_clk, cds2_clk, strtln, csb, wrb,
                               rdb,   oeb,   ad,    mctl1,  mctl2,    ext_mctl, stby,   d};

constexpr double gain_of(unsigned code) { return (code + 5.0) / 6; }
constexpr double offset_mv(unsigned code) { return -150 + code * 300.0 / 255; }
constexpr double cis_clamp_v(unsigned code) { return 0.1 + code * 1.4 / 15; }

inline constexpr unsigned configuration = 0;
inline constexpr register_info registers[] = {
    {"configuration", configuration, "Modes, and the colour that the other registers belong to"},
    {"offset", 1, "Input offset of one colour", colour_count},
    {"gain", 2, "PGA gain of one colour", colour_count},
    {"cis_clamp", 3, "Reference level of one colour, without CDS", colour_count},
};

enum class clamping { line, pixel, none, reserved };

inline constexpr field clamp_mode{"CLAMP_MODE", 0, bits(7, 6), 0,
                                  "0: line clamp; 1: pixel clamp; 2: none; 3: reserved"};
inline constexpr field boost{"GAIN_MODE", 0, bit(5), 0, "1 multiplies the PGA's output by 1.5"};
inline constexpr field external_reference{"EXTERNAL_REFERENCE", 0, bit(4), 0, "1 takes REFT and REFB from the board"};
inline constexpr field colour_pointer{"COLOR", 0, bits(3, 2), 0,
                                      "0: red; 1: green; 2: blue; 3: reserved. Also the input, with one channel"};
inline constexpr field single_channel{"SINGLE_CHANNEL", 0, bit(1), 0, "1 is one channel; 0 is three"};
inline constexpr field cds_enable{"CDS_ENABLE", 0, bit(0), 0, "1 is CDS; 0 is sample and hold"};
inline constexpr field input_offset{"OFFSET",  1,   bits(7, 0), 0, "Offset, from -150 mV to 150 mV; added",
                                    offset_mv, "mV"};
inline constexpr field pga_gain{"PGA", 2, bits(4, 0), 0, "Gain, from 5/6 in steps of 1/6", gain_of, "V/V"};
inline constexpr field cis_clamp{"CCC", 3, bits(3, 0), 0, "Reference level, from 0.1 V to 1.5 V", cis_clamp_v, "V"};
inline constexpr field fields[] = {clamp_mode, boost,        external_reference, colour_pointer, single_channel,
                                   cds_enable, input_offset, pga_gain,           cis_clamp};

inline constexpr std::size_t one_channel_latency = 4;
inline constexpr double boost_gain = 1.5;
inline constexpr double internal_reference_v = 3.5 - 1.5;
inline constexpr double full_scale_v = 4;
inline constexpr double least_coupling_f = 0.01e-6;
inline constexpr double active_power_w = 0.375;

/// The modes in which rules hold.
inline constexpr unsigned always = 1;
inline constexpr unsigned three_channels = 2;
inline constexpr unsigned one_channel = 4;
inline constexpr unsigned using_cds1 = 8;
inline constexpr unsigned awake = 16;

inline constexpr field set_up[] = {cds_enable, single_channel, clamp_mode};

inline constexpr edges access_begins = (fall(wrb) | fall(rdb)).while_low(csb);
inline constexpr edges access_ends = (rise(wrb) | rise(rdb)).while_low(csb);

inline constexpr timing_rule rules[] = {
    min_period("conversion_rate", fall(cds2_clk), 500_ns, "The pixel period with three channels")
        .of("three")
        .only_in(three_channels),
    min_period("conversion_rate", fall(cds2_clk), 166_ns, "The pixel period with one channel")
        .of("one")
        .only_in(one_channel),
    min_period("conversion_rate", rise(adcclk), 166_ns, "The ADCCLK period").of("ADCCLK"),
    min_gap("tC1CLK", rise(cds1_clk), fall(cds1_clk), 60_ns, "The CDS1_CLK pulse width").only_in(using_cds1),
    min_gap("tC2CLK", rise(cds2_clk), fall(cds2_clk), 70_ns, "The time that CDS2_CLK is high").only_in(awake),
    min_gap("tC2CLKB", fall(cds2_clk), rise(cds2_clk), 70_ns, "The time that CDS2_CLK is low").only_in(awake),
    min_separation("tC1C2A", fall(cds1_clk), rise(cds2_clk), 5_ns, "CDS1_CLK falling to CDS2_CLK rising")
        .only_in(using_cds1),
    min_separation("tC2C1A", fall(cds2_clk), rise(cds1_clk), 5_ns, "CDS2_CLK falling to CDS1_CLK rising")
        .only_in(using_cds1),
    min_gap("tADCLK", change(adcclk), change(adcclk), 70_ns, "The ADCCLK pulse width").only_in(awake),
    min_gap("tC2ADA", rise(cds2_clk), rise(adcclk), 70_ns, "CDS2_CLK rising to ADCCLK rising").only_in(awake),
    min_gap("tC2ADB", fall(cds2_clk), fall(adcclk), 5_ns, "CDS2_CLK falling to ADCCLK falling")
        .in_that_order()
        .only_in(awake),
    min_gap("tADC2A", rise(adcclk), fall(cds2_clk), 5_ns, "ADCCLK rising to CDS2_CLK falling")
        .in_that_order()
        .only_in(awake),
    min_gap("tS", change(strtln), rise(adcclk), 15_ns, "The setup time of STRTLN").only_in(awake),
    min_gap("tH", rise(adcclk), change(strtln), 15_ns, "The hold time of STRTLN").only_in(awake),

    min_gap("tAS", change(ad), access_begins, 15_ns, "The setup time of AD"),
    min_gap("tAH", access_ends, change(ad), 15_ns, "The hold time of AD"),
    min_gap("tDH", rise(wrb).while_low(csb), change(mpu), 15_ns, "The hold time of the data"),
    min_gap("tCSS", fall(csb), access_begins, 15_ns, "CSB falling to WRB or RDB falling"),
    min_gap("tCSH", access_ends, rise(csb), 15_ns, "WRB or RDB rising to CSB rising"),
    min_gap("tPWR", fall(rdb), rise(rdb).while_low(csb), 50_ns, "The RDB pulse width"),
    min_gap("tPWW", fall(wrb), rise(wrb).while_low(csb), 25_ns, "The WRB pulse width"),
};

inline constexpr check reserved_value{"reserved_value", severity::error,
                                      "A reserved colour or clamp mode is chosen, or a reserved register is read"};
inline constexpr check reserved_bits{"fixed_bits", severity::warning, "A write sets a register's reserved bits"};
inline constexpr check never_written{"never_written", severity::warning,
                                     "Pixels are put out that depend on a register which was never written",
                                     standing::until_set_up};
inline constexpr check write_blocked{"write_blocked", severity::error,
                                     "OEB or RDB is low as a write ends, so the write is lost"};
inline constexpr check bus_unknown{"bus_unknown", severity::warning,
                                   "CSB and OEB are low without RDB, which makes D unknown"};
inline constexpr check outputs_off{"outputs_off", severity::warning,
                                   "Pixels are converted while nothing is connected to OEB"};
inline constexpr check clamp_overlap{"clamp_overlap", severity::warning, "CDS2_CLK is high while the clamp is closed",
                                     standing::until_set_up};
inline constexpr check small_coupling{"small_coupling", severity::warning, "The coupling capacitor is under 10 nF"};
inline constexpr check supply_range{"supply_range", severity::error, "A supply is outside 4.75 V to 5.25 V"};
inline constexpr check temperature_range{"temperature_range", severity::error,
                                         "The temperature is outside 0 degC to 70 degC"};
inline constexpr check reference_range{"reference_range", severity::error,
                                       "An external REFT is above VDDA, or is not above REFB"};
inline constexpr check checks[] = {reserved_value,    never_written,   write_blocked,     bus_unknown,
                                   outputs_off,       clamp_overlap,   small_coupling,    supply_range,
                                   temperature_range, reference_range, pin_voltage_check, signal_range_check,
                                   reserved_bits,     missing_pulse};

inline constexpr assumption assumptions[] = {
    {"Per-colour registers",
     "The colour pointer chooses which colour's offset and gain an access reaches, in every mode, and does not steer "
     "the three-channel multiplexer, as in SANE's u12 backend",
     basis::related},
    {"Offset sign", "A higher code raises the output, as in SANE's u12 backend", basis::related},
    {"CIS clamp level", "One for each colour as well, in even steps", basis::assumed, "cis_clamp_per_colour"},
    {"Latency", "The same 4 clocks with three channels as with one", basis::assumed, "three_channel_latency"},
    {"Clock edges",
     "The multiplexer moves as ADCCLK rises, the ADC takes its input as ADCCLK falls, and the latency counts from "
     "that rise. CDS1_CLK has the aperture delay of CDS2_CLK",
     basis::assumed},
    {"STRTLN", "The last rising edge of ADCCLK that finds it low selects red, and the next selects green",
     basis::assumed, "red_after_strtln"},
    {"Power-up", "Every register is 0, and the first rising edge of ADCCLK selects red", basis::assumed},
    {"Coupling",
     "Inputs are DC-coupled without CDS and with no clamp. Otherwise the capacitor starts charged at the end of the "
     "first pulse that would use it, and 10 nA leaks from the pin",
     basis::assumed, "leakage"},
    {"Clamp voltage", "4.5 V with CDS, and the CIS clamp level without. Pins clip 0.3 V outside the supplies",
     basis::assumed, "cds_clamp"},
    {"External multiplexer", "MCTL1 and MCTL2 are taken as ADCCLK rises, with one channel or three", basis::assumed},
    {"Reserved values", "The reserved colour gives code 0, the reserved clamp mode is no clamp, and a read gives X",
     basis::assumed},
    {"Writes",
     "A write acts as WRB rises, from the next clock. With OEB or RDB low it is lost, as it is from an undriven bus",
     basis::assumed},
    {"Reads", "D11 to D8 are 0, and D is unknown from tDEV until tDD", basis::assumed},
    {"Port timing", "Setup times end as WRB or RDB falls, and hold times begin as it rises", basis::assumed},
    {"Output hold", "A word stays until the next is valid", basis::assumed, "output_hold"},
    {"Standby", "The words are 0; the registers and the port stay alive. No consumption is published", basis::assumed,
     "standby_power"},
    {"Noise", "0.3 mV at the input and 1.2 LSB at the ADC, which give the published SINAD", basis::assumed,
     "adc_noise"},
    {"Offset error", "Seeded for each colour, within 5 mV at the input", basis::assumed, "offset"},
    {"Gain error", "Seeded for each colour, within 1 %", basis::assumed, "gain_error"},
};

inline constexpr std::string_view not_modelled[] = {
    "Rise and fall times, logic levels and pin capacitances",
    "The voltages on REFT, REFB, VCOM and BGR, and the test pins SPEEDUP, IBIAS and ITEST",
    "The inputs' bandwidth and crosstalk, and the time to wake from standby, for which no figure is published",
    "The least full-scale input of 0.06 V: smaller signals are converted like any other",
    "Power at other clocks and supplies: the estimate is the typical figure at 6 MHz and 5 V",
};

inline constexpr published_figure figures[] = {
    {"span", not_given, 4, not_given, "V"},         {"dnl", not_given, 1, not_given, "LSB"},
    {"inl", not_given, 2, not_given, "LSB"},        {"sinad", not_given, 60, not_given, "dB"},
    {"latency", not_given, 4, not_given, "clocks"}, {"gain@0", not_given, 5.0 / 6, not_given, "V/V"},
    {"gain@31", not_given, 6, not_given, "V/V"},
};

inline constexpr chip_description description = [] {
    chip_description chip;
    chip.name = "samsung12";
    chip.title = "Samsung 12-bit three-channel core";
    chip.summary = "Three CDS stages, PGA and 12-bit ADC for CCD and CIS scanners, up to 6 MHz";
    chip.adc_bits = 12;
    chip.pins = pins;
    chip.clock = adcclk;
    chip.sampling_pulses = cds1_clk.mask() | cds2_clk.mask();
    chip.input_clamp = "CDS1_CLK";
    chip.input_low_v = 0.8;
    chip.input_high_v = 3;
    chip.registers = {registers, fields, 8, true, false, &colour_pointer};
    chip.access_time = 15_ns + 25_ns + 15_ns; // tCSS, tPWW, tCSH
    chip.rules = rules;
    chip.checks = checks;
    chip.set_up = set_up;
    chip.set_up_modes = three_channels | one_channel | using_cds1;
    chip.assumptions = assumptions;
    chip.not_modelled = not_modelled;
    chip.figures = figures;
    return chip;
}();

} // namespace afesim::detail::samsung12
