// Prints the Mpixels/s of a CXD3301R on plain signals. It uses only what release 1 offers, to build with any commit.

#include <afesim/afesim.hpp>

#include <chrono>
#include <cstdlib>
#include <iostream>

namespace {

using sc_core::SC_NS;

constexpr int lines = 1000;
constexpr int line_pixels = 1000;

class board : public sc_core::sc_module {
public:
    explicit board(const sc_core::sc_module_name& name) : sc_module(name) {
        afe.ccdin(video_);
        afe.adck(adck_);
        afe.xshp(xshp_);
        afe.xshd(xshd_);
        afe.clpob(clpob_);
        afe.xrst(xrst_);
        afe.d(data_);
        SC_THREAD(run);
    }

    afesim::cxd3301r afe{"afe"};
    long code_sum = 0;

private:
    SC_HAS_PROCESS(board);

    void pulse_low(sc_core::sc_signal<bool>& pin) {
        pin = false;
        wait(10, SC_NS);
        pin = true;
    }

    void send_pixel(double signal_v) {
        constexpr double reference_v = 1.5;
        wait(adck_.posedge_event());
        if (data_.read().is_01()) code_sum += data_.read().to_uint();
        video_ = reference_v;
        wait(2, SC_NS);
        pulse_low(xshp_);
        wait(6, SC_NS);
        video_ = reference_v - signal_v;
        wait(4, SC_NS);
        pulse_low(xshd_);
    }

    void run() {
        wait(200, SC_NS);
        xrst_ = true;
        wait(200, SC_NS);
        for (int line = 0; line < lines; ++line)
            for (int pixel = 0; pixel < line_pixels; ++pixel) {
                clpob_ = pixel < 10 || pixel >= 30;
                send_pixel(pixel < 40 ? 0 : 0.8 * pixel / line_pixels);
            }
        sc_core::sc_stop();
    }

    sc_core::sc_clock adck_{"adck", 50, SC_NS};
    sc_core::sc_signal<double> video_{"video", 1.5};
    sc_core::sc_signal<bool> xshp_{"xshp", true};
    sc_core::sc_signal<bool> xshd_{"xshd", true};
    sc_core::sc_signal<bool> clpob_{"clpob", true};
    sc_core::sc_signal<bool> xrst_{"xrst", false};
    sc_core::sc_signal<sc_dt::sc_lv<10>> data_{"data"};
};

} // namespace

int sc_main(int, char**) {
    board top{"board"};
    const auto start = std::chrono::steady_clock::now();
    sc_core::sc_start();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    const double pixels = double{lines} * line_pixels;
    std::cout << "mean code " << static_cast<double>(top.code_sum) / pixels << '\n'
              << pixels / taken.count() / 1e6 << '\n';
    return top.afe.violations().empty() ? EXIT_SUCCESS : EXIT_FAILURE;
}
