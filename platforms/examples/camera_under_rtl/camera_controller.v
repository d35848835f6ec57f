`timescale 1ns / 1ps

// An FPGA that runs a CCD and a CXD3301R. Its ports have the chip's names, so a dump replays without --map.
module camera_controller (
    input clk,
    output rg, h1, v1, sg,
    output adck, xshp, xshd, clpdm, clpob, pblk,
    output hd, vd,
    output xrst, xcs, sck, si
);
    pulse_generator pulses (.*);

    // Gain code 256, which is 6 dB, and a black level of 48 LSB.
    serial_master #(.WORD_COUNT(2), .WORDS({16'h1100, 16'h200C})) setup (
        .clk, .reset_n(xrst), .select_n(xcs), .clock(sck), .data(si)
    );
endmodule
