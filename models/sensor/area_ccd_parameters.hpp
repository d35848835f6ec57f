#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/image.hpp>
#include <afesim/sensor/ccd_parameters.hpp>
#include <afesim/sensor/video_path.hpp>

namespace afesim {

/// A row is read as: dummy, leading black, border, active, border, trailing black. Rows are framed in the same way.
/// Black pixels are shielded photodiodes, dummy ones are empty stages, and border ones are lit but not in the picture.
struct area_ccd_parameters : die {
    int width = 1024;
    int height = 768;
    int border = 5;
    int dummy_pixels = 29;
    int leading_black = 3;
    int trailing_black = 40;
    int top_black = 7;
    int bottom_black = 2;
    colour_filter filter = colour_filter::rggb;

    photosite_parameters pixel;
    ccd_output_parameters output;
    double blooming = 0.05; ///< The share of a pixel's overflow that spills along its column; the drain takes the rest.
    double smear = 1e-4;    ///< The share of a pixel's light that falls on the vertical register beside it.
    double black_leak = 1e-6; ///< The share of a row's mean light that reaches its black pixels.
    video_path_parameters video;

    /// Squares of this many active pixels a side are added on the chip, ahead of the read noise: a pulse of V1 moves
    /// that many rows, and one of H1 that many columns.
    int binning = 1;
    double summing_well = 2; ///< What a binned pixel holds, in full wells.
};

} // namespace afesim
