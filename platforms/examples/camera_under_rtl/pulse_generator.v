`timescale 1ns / 1ps

// The pulses of a small CCD and a CXD3301R. Eight ticks of clk make a pixel, so 200 MHz gives 25 MHz.
module pulse_generator #(
    parameter LINE_PIXELS = 40,
    parameter FRAME_LINES = 12,
    parameter FIRST_ROW = 4
) (
    input clk,
    output reg rg = 0,
    output reg h1 = 0,
    output reg v1 = 0,
    output reg sg = 0,
    output reg adck = 0,
    output reg xshp = 1,
    output reg xshd = 1,
    output reg clpdm = 1,
    output reg clpob = 1,
    output reg pblk = 1,
    output reg hd = 0,
    output reg vd = 0
);
    integer tick = 0, pixel = 0, line = 0;

    function between(input integer value, input integer from, input integer to);
        between = value >= from && value < to;
    endfunction

    always @(posedge clk) begin
        tick <= (tick + 1) % 8;
        if (tick == 7) pixel <= (pixel + 1) % LINE_PIXELS;
        if (tick == 7 && pixel == LINE_PIXELS - 1) line <= (line + 1) % FRAME_LINES;

        rg <= tick == 0;
        h1 <= between(tick, 0, 4) && pixel >= 4;
        v1 <= pixel == 1 && line >= 1;
        sg <= pixel == 2 && line == 0;
        adck <= between(tick, 2, 6);
        xshp <= !between(tick, 1, 3);
        xshd <= !between(tick, 5, 7);
        clpdm <= !between(pixel, 4, 8);
        clpob <= !between(pixel, 9, 13);
        pblk <= pixel >= 4 && line >= FIRST_ROW;
        hd <= pixel == 0;
        vd <= pixel == 0 && line == 0;
    end
endmodule
