// An FPGA makes every pulse of a camera and sets its chip up. Usage: camera_under_rtl camera.toml
#include <Vcamera_controller.h>
#include <afesim/platforms.hpp>

#include <iostream>
#include <list>
#include <map>

int sc_main(int argc, char* argv[]) {
    afesim::camera camera{"camera", afesim::design{argc > 1 ? argv[1] : "camera.toml"}};
    camera.set_scene("flat:0.25");

    sc_core::sc_clock clk{"clk", 5, sc_core::SC_NS};
    Vcamera_controller fpga{"fpga"};
    fpga.clk(clk);

    const std::map<std::string, sc_core::sc_out<bool>*> outputs{
        {"rg", &fpga.rg},     {"h1", &fpga.h1},     {"v1", &fpga.v1},       {"sg", &fpga.sg},
        {"adck", &fpga.adck}, {"xshp", &fpga.xshp}, {"xshd", &fpga.xshd},   {"clpdm", &fpga.clpdm},
        {"hd", &fpga.hd},     {"vd", &fpga.vd},     {"clpob", &fpga.clpob}, {"pblk", &fpga.pblk},
        {"xrst", &fpga.xrst}, {"xcs", &fpga.xcs},   {"sck", &fpga.sck},     {"si", &fpga.si}};
    std::list<sc_core::sc_signal<bool>> nets;
    for (const auto& [name, output] : outputs) {
        output->bind(nets.emplace_back(name.c_str()));
        camera.take_over(name, nets.back());
    }

    camera.on_frame = [](const afesim::frame& taken) {
        const double signal = taken.codes.at(4, 3) - double{taken.black_by_row[3]};
        std::cout << "Frame " << taken.number << ": " << signal << " LSB above black\n";
        sc_core::sc_stop();
    };
    sc_core::sc_start(10, sc_core::SC_MS);
    camera.write_report("out");
    return camera.violations().empty() ? 0 : 1;
}
