#pragma once

#include <afesim/core/detail/pin.hpp>

namespace afesim::detail::ir3y48a1 {

inline constexpr pin ccdin = analog_input("CCDIN", 0, "Video, on the sensor's side of the coupling capacitor");
inline constexpr pin refin = analog_input("REFIN", 1, "The CDS's other input, before its capacitor; usually ground");
inline constexpr pin adin = analog_input("ADIN", 2, "Direct input to the PGA or the ADC");
inline constexpr pin adck = logic_input("ADCK", 0, rests::low, "Samples when it falls; launches data when it rises");
inline constexpr pin outck = logic_input("OUTCK", 1, rests::low, "Launches the data instead, if selected");
inline constexpr pin shr = logic_input("SHR", 2, rests::high, "Samples the reference level at its rising edge");
inline constexpr pin shd = logic_input("SHD", 3, rests::high, "Samples the data level at its rising edge");
inline constexpr pin obp = logic_input("OBP", 4, rests::high, "Low closes the optical-black loop");
inline constexpr pin blk = logic_input("BLK", 5, rests::high, "Low blanks the output");
inline constexpr pin ccdclp = logic_input("CCDCLP", 6, rests::high, "Low clamps CCDIN and REFIN");
inline constexpr pin adclp = logic_input("ADCLP", 7, rests::high, "Low clamps ADIN, and closes its black loop");
inline constexpr pin resetn =
    logic_input("RESETN", 8, rests::high, "Low resets the registers and discharges OBCAP").as(pin_role::reset);
inline constexpr pin stbyn = logic_input("STBYN", 9, rests::high, "Low powers the chip down").as(pin_role::standby);
inline constexpr pin csn = logic_input("CSN", 10, rests::high, "Low frames a serial word");
inline constexpr pin sdata = logic_input("SDATA", 11, rests::low, "Serial data: 2 operation bits, A0 to A3, D0 to D9");
inline constexpr pin sck = logic_input("SCK", 12, rests::low, "Serial clock; data is taken at its rising edge");
inline constexpr pin monout{"MONOUT", pin_kind::analog_out, 0,
                            1,        rests::low,           "Monitor of the CDS, the PGA or the inputs"};
inline constexpr pin dout = output_bus("DO", 10, "The converted word, three-state");

inline constexpr pin pins[] = {ccdin,  refin, adin,   adck,  outck, shr,   shd, obp,    blk,
                               ccdclp, adclp, resetn, stbyn, csn,   sdata, sck, monout, dout};

} // namespace afesim::detail::ir3y48a1
