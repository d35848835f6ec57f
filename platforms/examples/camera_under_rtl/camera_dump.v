`timescale 1ns / 1ps

// Runs the controller for three frames, and dumps it to the file that +vcd=FILE names. The first tick is at 5 ns.
module camera_dump;
    reg clk = 1;
    string file;

    always #2.5 clk = !clk;
    camera_controller fpga (.clk);

    initial begin
        if (!$value$plusargs("vcd=%s", file)) file = "camera.vcd";
        $dumpfile(file);
        $dumpvars(1, fpga);
        #57604 $finish;
    end
endmodule
