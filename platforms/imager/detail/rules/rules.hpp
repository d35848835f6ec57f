#pragma once

#include <afesim/core/detail/chip_description.hpp>

// What a board can tell that its chip cannot. Some are found by the sinks, and are listed here to be switched off.
namespace afesim::board::rules {

using detail::check;

inline constexpr check sample_misplaced{"sample_misplaced", severity::warning,
                                        "A sample lies in the reset pulse, or on the other level of the video"};
inline constexpr check sample_unsettled{"sample_unsettled", severity::warning,
                                        "A sample is taken before the video has settled to 1 %"};
inline constexpr check sampling_inverted{"sampling_inverted", severity::warning,
                                         "Rules are broken, and the chip takes a sampling pulse the other way up"};
inline constexpr check inexact_picture{"inexact_picture", severity::warning,
                                       "Settling, stray light or the exposure is too little off for the other rules, "
                                       "but moves codes by over 2 LSB, or 16 of a 16-bit chip"};
inline constexpr check wrong_latency{"wrong_latency", severity::error,
                                     "The sink takes another word than the first pixel's for the first of a line"};
inline constexpr check wrong_pixel{"wrong_pixel", severity::error,
                                   "A kept code is not its own pixel's, for a cause other than the latency"};
inline constexpr check wrong_row{"wrong_row", severity::error, "A kept row is another row of the sensor or the page"};
inline constexpr check wrong_exposure{"wrong_exposure", severity::error,
                                      "A kept row was exposed for another time, or in another light"};
inline constexpr check chip_not_reached{"chip_not_reached", severity::error,
                                        "What a driver sends does not get to the chip's pins"};
inline constexpr check chip_asleep{"chip_asleep", severity::warning,
                                   "A picture is kept while the chip is in standby or powered down"};
inline constexpr check never_clamped{"never_clamped", severity::warning,
                                     "A picture is kept, though the clamp of an AC-coupled input has never closed"};
inline constexpr check invalid_word{"invalid_word", severity::error, "The bus is latched while floating or changing"};
inline constexpr check write_in_picture{"write_in_picture", severity::warning,
                                        "A register write takes effect among the active pixels"};
inline constexpr check black_clipped{"black_clipped", severity::warning, "Over 1 % of dark pixels are at code 0"};
inline constexpr check no_frames{"no_frames", severity::error, "The sink gets no lines or no frames"};
inline constexpr check capture_overrun{"capture_overrun", severity::error, "The memory is too slow for the rows"};
inline constexpr check capture_bus_error{"capture_bus_error", severity::error, "The memory refuses a row"};
inline constexpr check capture_window{"capture_window", severity::warning, "CAPTURE's window reaches beyond the frame"};

inline constexpr check clamp_on_lit_pixels{"clamp_on_lit_pixels", severity::error,
                                           "The black loop takes lit pixels for black"};
inline constexpr check blanking_in_picture{"blanking_in_picture", severity::error, "Active pixels are blanked"};
inline constexpr check black_not_settled{"black_not_settled", severity::warning,
                                         "In the last frame, black is off the clamp level, beyond its noise, by 1 % of "
                                         "full scale, or by 2 LSB if pulses hinder the loop"};
inline constexpr check other_exposure{"other_exposure", severity::warning,
                                      "The design does not make the shutter, and the exposure is not timing.exposure"};
inline constexpr check coding_mismatch{"coding_mismatch", severity::error,
                                       "The sink does not undo the code in which the chip puts out its words"};

inline constexpr check colours_rotated{"colours_rotated", severity::error,
                                       "The word that the sink takes for red is another colour's"};
inline constexpr check bytes_mispaired{"bytes_mispaired", severity::error,
                                       "The sink swaps a code's bytes, or pairs bytes of two codes"};
inline constexpr check no_shading{"no_shading", severity::warning,
                                  "A page is scanned without a dark or a white reference"};
inline constexpr check white_clipped{"white_clipped", severity::warning,
                                     "Over 1 % of the white reference is at full scale"};
inline constexpr check calibration_not_converged{"calibration_not_converged", severity::error,
                                                 "A search of the built-in calibration misses its goal"};

inline constexpr check of_cameras[] = {
    sample_misplaced,    sample_unsettled,    wrong_latency,     invalid_word,    write_in_picture, black_clipped,
    clamp_on_lit_pixels, blanking_in_picture, black_not_settled, coding_mismatch, no_frames,        capture_overrun,
    capture_bus_error,   capture_window,      wrong_pixel,       wrong_row,       wrong_exposure,   other_exposure,
    chip_not_reached,    bytes_mispaired,     sampling_inverted, inexact_picture, chip_asleep,      never_clamped};
inline constexpr check of_scanners[] = {sample_misplaced,
                                        sample_unsettled,
                                        wrong_latency,
                                        invalid_word,
                                        write_in_picture,
                                        black_clipped,
                                        colours_rotated,
                                        bytes_mispaired,
                                        no_shading,
                                        white_clipped,
                                        calibration_not_converged,
                                        no_frames,
                                        capture_overrun,
                                        capture_bus_error,
                                        capture_window,
                                        wrong_pixel,
                                        wrong_row,
                                        wrong_exposure,
                                        chip_not_reached,
                                        sampling_inverted,
                                        inexact_picture,
                                        chip_asleep,
                                        never_clamped};

} // namespace afesim::board::rules
