`timescale 1ns / 1ps

// Resets a chip, then sends it a list of 16-bit words, the first in the top bits, most significant bit first.
module serial_master #(
    parameter WORD_COUNT = 1,
    parameter [16 * WORD_COUNT - 1:0] WORDS = 0,
    parameter HALF_BIT_TICKS = 12
) (
    input clk,
    output reg reset_n = 0,
    output reg select_n = 1,
    output reg clock = 0,
    output reg data = 0
);
    // A frame, in half bits: a pause, sixteen bits, and the hold time of select_n.
    localparam PAUSE = 5, FRAME = PAUSE + 32 + 1;

    reg [16 * WORD_COUNT - 1:0] shift = WORDS;
    integer tick = 0, half_bit = 0, word = 0;
    wire sending = word < WORD_COUNT && half_bit >= PAUSE;
    wire second_half = sending && (half_bit - PAUSE) % 2 == 1;

    always @(posedge clk) begin
        tick <= (tick + 1) % HALF_BIT_TICKS;
        if (tick == HALF_BIT_TICKS - 1 && word < WORD_COUNT) begin
            half_bit <= (half_bit + 1) % FRAME;
            if (half_bit == FRAME - 1) word <= word + 1;
            if (second_half) shift <= shift << 1;
        end

        if (half_bit == 3) reset_n <= 1;
        select_n <= !sending;
        clock <= second_half;
        data <= shift[16 * WORD_COUNT - 1];
    end
endmodule
