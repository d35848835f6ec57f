`timescale 1ns / 1ps

// Writes VALUE to a register of the Samsung core, then reads it back. The shared bus is three ports: d_in, d_out and
// d_enable. A tick of clk may be as short as 50 ns.
module parallel_master #(
    parameter [2:0] ADDRESS = 1,
    parameter [11:0] VALUE = 12'hA5
) (
    input clk,
    output reg csb = 1,
    output reg wrb = 1,
    output reg rdb = 1,
    output [2:0] ad,
    input [11:0] d_in,
    output [11:0] d_out,
    output reg d_enable = 0,
    output reg [11:0] read_value = 0
);
    reg [3:0] step = 0;

    assign ad = ADDRESS;
    assign d_out = VALUE;

    always @(posedge clk) begin
        if (step != 15) step <= step + 1;
        d_enable <= step >= 1 && step < 4;
        csb <= !(step >= 1 && step < 4 || step >= 6 && step < 11);
        wrb <= step != 2;
        rdb <= !(step >= 7 && step < 10);
        if (step == 10) read_value <= d_in;
    end
endmodule
