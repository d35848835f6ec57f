// verilator.fst comes from: verilator --binary --trace-fst -Wno-fatal verilator.sv && obj_dir/Vverilator
`timescale 1ns / 1ps
module tb;
    reg [2:0] n = 0;
    real r = 0.5;
    typedef enum {A, B} letter;
    letter e = A;
    always #5 begin
        n = n + 3;
        r = r * 2;
        e = B;
    end
    initial begin
        $dumpfile("verilator.fst");
        $dumpvars;
        #26 $finish;
    end
endmodule
