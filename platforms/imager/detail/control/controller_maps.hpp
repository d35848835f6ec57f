#pragma once

#include "platforms/imager/detail/control/mmio_map.hpp"

namespace afesim::detail {

namespace gpio_map {
/// The lines that the controllers can take over.
inline constexpr bit_range select = bit(0), clock = bit(1), data = bit(2), write = bit(6), read = bit(7);
inline constexpr bit_range address = bits(10, 8), bus = bits(23, 16);

inline constexpr mmio_register out{"OUT", 0x00, mmio_access::read_write, "The level of each driven line"};
inline constexpr mmio_register set{"SET", 0x04, mmio_access::write, "Each 1 sets its bit of OUT"};
inline constexpr mmio_register clear{"CLEAR", 0x08, mmio_access::write, "Each 1 clears its bit of OUT"};
inline constexpr mmio_register drive{"DRIVE", 0x0c, mmio_access::read_write,
                                     "1 drives the line; 0 leaves it at rest, or to the chip"};
inline constexpr mmio_register in{"IN", 0x10, mmio_access::read, "The levels on the pins"};
inline constexpr mmio_register controller{"CONTROLLER", 0x14, mmio_access::read_write,
                                          "1 hands the line to the SPI or parallel-bus controller"};
inline constexpr mmio_register registers[] = {out, set, clear, drive, in, controller};
} // namespace gpio_map

namespace spi_map {
inline constexpr mmio_field word_bits{"BITS", bits(5, 0), "word length, 1 to 32"};
inline constexpr mmio_field mode{"MODE", bits(9, 8), "twice CPOL, plus CPHA"};
inline constexpr mmio_field lsb_first{"LSB_FIRST", bit(12), "bit 0 goes first"};
inline constexpr mmio_field format_fields[] = {word_bits, mode, lsb_first};
inline constexpr mmio_field status_fields[] = {{"BUSY", bit(0), "a word is being sent"}};

inline constexpr mmio_register format{"FORMAT", 0x00, mmio_access::read_write, "16 bits at reset", format_fields};
inline constexpr mmio_register divider{"DIVIDER", 0x04, mmio_access::read_write,
                                       "Processor clocks in half a period of the serial clock, 1 to 65535; 1 at reset"};
inline constexpr mmio_register data{"DATA", 0x08, mmio_access::write,
                                    "Sends a word, after stalling until the last one has gone"};
inline constexpr mmio_register status{"STATUS", 0x0c, mmio_access::read, "State", status_fields};
inline constexpr mmio_register registers[] = {format, divider, data, status};
} // namespace spi_map

namespace parallel_map {
inline constexpr mmio_field setup{"SETUP", bits(7, 0), "from address, data and select to the strobe"};
inline constexpr mmio_field strobe{"STROBE", bits(15, 8), "the strobe's width"};
inline constexpr mmio_field hold{"HOLD", bits(23, 16), "from the strobe to the end of the access"};
inline constexpr mmio_field timing_fields[] = {setup, strobe, hold};
inline constexpr mmio_field data{"DATA", bits(7, 0), "what to write"};
inline constexpr mmio_field address{"ADDRESS", bits(10, 8), "the chip's register"};
inline constexpr mmio_field read{"READ", bit(16), "read instead"};
inline constexpr mmio_field access_fields[] = {data, address, read};
inline constexpr mmio_field status_fields[] = {{"BUSY", bit(0), "an access is under way"}};

inline constexpr mmio_register timing{"TIMING", 0x00, mmio_access::read_write, "In processor clocks; 0 counts as 1",
                                      timing_fields};
inline constexpr mmio_register access{"ACCESS", 0x04, mmio_access::write,
                                      "Begins an access, after stalling until the last one is over", access_fields};
inline constexpr mmio_register result{"RESULT", 0x08, mmio_access::read, "The bus at the end of the last read strobe"};
inline constexpr mmio_register status{"STATUS", 0x0c, mmio_access::read, "State", status_fields};
inline constexpr mmio_register registers[] = {timing, access, result, status};
} // namespace parallel_map

} // namespace afesim::detail
