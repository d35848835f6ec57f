#pragma once

#include "platforms/imager/detail/control/controller_maps.hpp"

namespace afesim::board {

using detail::bit;
using detail::bits;
using detail::mmio_access;
using detail::mmio_field;
using detail::mmio_register;

/// Rises when a change to the map would break firmware that is already built.
inline constexpr std::uint32_t board_version = 1;

namespace system_map {
inline constexpr mmio_field cis{"CIS", bit(0), "a contact image sensor, not a CCD"};
inline constexpr mmio_field scanner{"SCANNER", bit(1), "a scanner, not a camera"};
inline constexpr mmio_field colours{"COLOURS", bits(5, 4), "0 one channel, 1 colour by pixel, 2 colour by line"};
inline constexpr mmio_field inverted{"INVERTED", bits(10, 8),
                                     "pulses that the chip must invert: 1 sampling, 2 clamp, 4 blanking"};
inline constexpr mmio_field reference_mv{"REFERENCE_MV", bits(31, 16), "the level on which a CIS's video stands"};
inline constexpr mmio_field sensor_fields[] = {cis, scanner, colours, inverted, reference_mv};

inline constexpr mmio_register version{"VERSION", 0x00, mmio_access::read, "The version of this map"};
inline constexpr mmio_register clock_hz{"CLOCK_HZ", 0x04, mmio_access::read, "The processor's clock"};
inline constexpr mmio_register adc_clock_hz{"ADC_CLOCK_HZ", 0x08, mmio_access::read, "The converter's clock"};
inline constexpr mmio_register sensor{"SENSOR", 0x0c, mmio_access::read, "What the board carries", sensor_fields};
inline constexpr mmio_register chip[] = {
    {"CHIP0", 0x10, mmio_access::read, "The chip's name: 16 bytes of ASCII, padded with zeros"},
    {"CHIP1", 0x14, mmio_access::read, "Bytes 4 to 7"},
    {"CHIP2", 0x18, mmio_access::read, "Bytes 8 to 11"},
    {"CHIP3", 0x1c, mmio_access::read, "Bytes 12 to 15"}};
inline constexpr mmio_register argument{"ARGUMENT", 0x20, mmio_access::read, "The key firmware.argument, for any use"};
inline constexpr mmio_register time_us{"TIME_US", 0x24, mmio_access::read, "Simulated time"};
inline constexpr mmio_register delay_ns{"DELAY_NS", 0x28, mmio_access::write,
                                        "Stalls the processor, and its interrupts, for this long"};
inline constexpr mmio_register console{"CONSOLE", 0x2c, mmio_access::write, "Prints the low byte"};
inline constexpr mmio_register exit{"EXIT", 0x30, mmio_access::write,
                                    "Ends the firmware; any code but 0 fails the run"};
inline constexpr mmio_register registers[] = {version, clock_hz, adc_clock_hz, sensor,   chip[0], chip[1], chip[2],
                                              chip[3], argument, time_us,      delay_ns, console, exit};
} // namespace system_map

namespace timing_map {
inline constexpr mmio_field blanking{"BLANKING", bit(0), "no active pixel is being read"};
inline constexpr mmio_field started{"STARTED", bit(1), "START has been written, and STOP has not since"};
inline constexpr mmio_field status_fields[] = {blanking, started};

inline constexpr mmio_register start{"START", 0x00, mmio_access::write,
                                     "Begins a camera's frames, or a scanner's pages"};
inline constexpr mmio_register status{"STATUS", 0x04, mmio_access::read, "State", status_fields};
inline constexpr mmio_register lines{"LINES", 0x08, mmio_access::read, "Lines that have ended, kept or not"};
inline constexpr mmio_register frames{"FRAMES", 0x0c, mmio_access::read, "Frames or pages that have ended"};
inline constexpr mmio_register frames_wanted{"FRAMES_WANTED", 0x10, mmio_access::read, "The run's --frames"};
inline constexpr mmio_register line_ns{"LINE_NS", 0x14, mmio_access::read, "The period of a line"};
inline constexpr mmio_register exposure_ns{"EXPOSURE_NS", 0x18, mmio_access::read_write,
                                           "The exposure; reads as the nearest that the sensor can give"};
inline constexpr mmio_register max_exposure_ns{"MAX_EXPOSURE_NS", 0x1c, mmio_access::read, "The longest exposure"};
inline constexpr mmio_register lamp{"LAMP", 0x20, mmio_access::read_write, "1 lights a scanner's lamp or LEDs"};
inline constexpr mmio_register carriage{"CARRIAGE", 0x24, mmio_access::read_write,
                                        "Moves a scanner's carriage: 0 to the white strip, 1 to the top of the page"};
inline constexpr mmio_register calibration{"CALIBRATION", 0x28, mmio_access::read,
                                           "The steps of calibration that a scanner's platform file asks for"};
inline constexpr mmio_register stop{"STOP", 0x2c, mmio_access::write,
                                    "Lets the frame or page under way finish; then every clock rests until START"};
inline constexpr mmio_register exposure_ms{
    "EXPOSURE_MS", 0x30, mmio_access::read_write,
    "A camera's exposure, up to an hour; one that does not fit a frame lengthens it"};
inline constexpr mmio_register registers[] = {start,       status,      lines,           frames, frames_wanted,
                                              line_ns,     exposure_ns, max_exposure_ns, lamp,   carriage,
                                              calibration, stop,        exposure_ms};
} // namespace timing_map

namespace sink_map {
inline constexpr mmio_register measure{
    "MEASURE", 0x00, mmio_access::write,
    "Fills the next seven from a camera's last frame or a scanner's last line: 0 red, 1 green, 2 blue, 3 all"};
inline constexpr mmio_register pixels{"PIXELS", 0x04, mmio_access::read, "How many active pixels were measured"};
inline constexpr mmio_register mean_x16{"MEAN_X16", 0x08, mmio_access::read, "Their mean code, times 16"};
inline constexpr mmio_register black_x16{"BLACK_X16", 0x0c, mmio_access::read, "The shielded pixels' mean, times 16"};
inline constexpr mmio_register min{"MIN", 0x10, mmio_access::read, "The lowest code"};
inline constexpr mmio_register max{"MAX", 0x14, mmio_access::read, "The highest code"};
inline constexpr mmio_register at_zero{"AT_ZERO", 0x18, mmio_access::read, "Pixels at code 0"};
inline constexpr mmio_register at_full_scale{"AT_FULL_SCALE", 0x1c, mmio_access::read, "Pixels at the top code"};
inline constexpr mmio_register reference{
    "REFERENCE", 0x20, mmio_access::read_write,
    "Averages a scanner's coming lines into a shading reference: 1 dark, 2 white. Reads 0 when that is done"};
inline constexpr mmio_register registers[] = {measure, pixels,  mean_x16,      black_x16, min,
                                              max,     at_zero, at_full_scale, reference};
} // namespace sink_map

namespace capture_map {
inline constexpr mmio_field enable{"ENABLE", bit(0), "capture each frame that begins from now on"};
inline constexpr mmio_field control_fields[] = {enable};
inline constexpr mmio_field done{"DONE", bit(0), "a whole frame is in memory"};
inline constexpr mmio_field overrun{"OVERRUN", bit(1), "the memory fell behind, and the rest of a frame was dropped"};
inline constexpr mmio_field bus_error{"BUS_ERROR", bit(2), "a write failed, and the rest of a frame was dropped"};
inline constexpr mmio_field status_fields[] = {done, overrun, bus_error};

inline constexpr mmio_register address{"ADDRESS", 0x00, mmio_access::read_write, "Where the next frame goes"};
inline constexpr mmio_register control{"CONTROL", 0x04, mmio_access::read_write, "What to do", control_fields};
inline constexpr mmio_register status{"STATUS", 0x08, mmio_access::ones_act,
                                      "The interrupt is high while this is not 0. Each 1 clears its bit",
                                      status_fields};
inline constexpr mmio_register left{"WINDOW_LEFT", 0x0c, mmio_access::read_write, "The first column to capture"};
inline constexpr mmio_register top{"WINDOW_TOP", 0x10, mmio_access::read_write, "The first row"};
inline constexpr mmio_register columns{"WINDOW_WIDTH", 0x14, mmio_access::read_write,
                                       "How many columns; 0 takes all up to the edge"};
inline constexpr mmio_register rows{"WINDOW_HEIGHT", 0x18, mmio_access::read_write, "How many rows; likewise"};
inline constexpr mmio_register width{"WIDTH", 0x1c, mmio_access::read, "The columns of a whole frame"};
inline constexpr mmio_register height{"HEIGHT", 0x20, mmio_access::read, "Its rows"};
inline constexpr mmio_register channels{"CHANNELS", 0x24, mmio_access::read, "Words in a pixel: 1, or 3 for RGB"};
inline constexpr mmio_register filter{"FILTER", 0x28, mmio_access::read,
                                      "A camera's mosaic, from its top left: 0 none, 1 RGGB, 2 GRBG, 3 GBRG, 4 BGGR"};
inline constexpr mmio_register registers[] = {address, control, status, left,     top,   columns,
                                              rows,    width,   height, channels, filter};
} // namespace capture_map

/// A range of addresses.
struct region {
    std::string_view name;
    std::uint32_t base = 0;
    std::uint32_t size = 0;
    std::string_view meaning;
    detail::table<mmio_register> registers = {};
};

// The blocks behind the `control` socket.
inline constexpr region system_block{"SYSTEM", 0x0000, 0x1000, "What the board is; console; exit",
                                     system_map::registers};
inline constexpr region gpio_block{"GPIO", 0x1000, 0x1000, "The chip's control pins, one bit each",
                                   detail::gpio_map::registers};
inline constexpr region spi_block{"SPI", 0x2000, 0x1000, "Serial controller", detail::spi_map::registers};
inline constexpr region parallel_block{"PARALLEL", 0x3000, 0x1000, "Parallel-bus controller",
                                       detail::parallel_map::registers};
inline constexpr region timing_block{"TIMING", 0x4000, 0x1000, "Timing generator, lamp and carriage",
                                     timing_map::registers};
inline constexpr region sink_block{"SINK", 0x5000, 0x1000, "Statistics of the picture", sink_map::registers};
inline constexpr region capture_block{"CAPTURE", 0x6000, 0x1000, "Frames to memory, by DMA", capture_map::registers};
inline constexpr region blocks[] = {system_block, gpio_block, spi_block,    parallel_block,
                                    timing_block, sink_block, capture_block};
inline constexpr std::uint32_t control_size = 0x10000;

/// Whether a register changes only when it is written or a process runs, and not with the time alone.
constexpr bool is_steady(std::uint32_t address) {
    return address < control_size && address != system_block.base + system_map::time_us.offset &&
           address != timing_block.base + timing_map::status.offset;
}

} // namespace afesim::board
