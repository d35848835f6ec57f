// A platform of one's own: it resets a CXD3301R, sets its gain over TLM, clocks pixels through its pins and checks the
// codes that come out.

#include <afesim/afesim.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <cstdlib>
#include <iostream>

using sc_core::SC_NS;

class board : public sc_core::sc_module {
public:
    explicit board(const sc_core::sc_module_name& name) : sc_module(name) {
        afe.ccdin(video);
        afe.adck(adck);
        afe.xshp(xshp);
        afe.xshd(xshd);
        afe.xrst(xrst);
        afe.d(data);
        bus.bind(afe.regs);
        SC_THREAD(run);
    }

    bool passed = false;

private:
    SC_HAS_PROCESS(board);

    static constexpr double reference_v = 1.5;

    static afesim::cxd3301r::parameters ideal_chip() {
        afesim::cxd3301r::parameters values;
        values.ideal = true;
        return values;
    }

    void write_register(unsigned number, std::uint32_t value) {
        tlm::tlm_generic_payload payload;
        payload.set_write();
        payload.set_address(4ULL * number);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(sizeof value);
        payload.set_streaming_width(sizeof value);
        sc_core::sc_time delay;
        bus->b_transport(payload, delay);
        if (payload.is_response_error()) SC_REPORT_ERROR("board", payload.get_response_string().c_str());
        wait(delay);
    }

    void pulse_low(sc_core::sc_signal<bool>& pin) {
        pin = false;
        wait(10, SC_NS);
        pin = true;
    }

    // One period of ADCK. A CCD's output falls below its reference level with light.
    void send_pixel(double signal_v) {
        wait(adck.posedge_event());
        video = reference_v;
        wait(2, SC_NS);
        pulse_low(xshp);
        wait(6, SC_NS);
        video = reference_v - signal_v;
        wait(4, SC_NS);
        pulse_low(xshd);
    }

    void run() {
        wait(200, SC_NS);
        xrst = true;
        wait(200, SC_NS);
        write_register(1, 256); // +6 dB

        // Enough pixels to cover the 6 clocks that a write takes to act, and the 9 clocks of latency.
        for (int pixel = 0; pixel < 20; ++pixel) send_pixel(0.2);

        // 0.2 V, doubled, at 1024 LSB a volt, on the black level of 32 LSB.
        const int expected = 441, code = data.read().to_int();
        std::cout << "code " << code << ", expected " << expected << '\n';
        for (const afesim::violation& broken : afe.violations())
            std::cout << broken.rule << ": " << broken.message << '\n';
        passed = std::abs(code - expected) <= 1 && afe.violations().empty();
        sc_core::sc_stop();
    }

    afesim::cxd3301r afe{"afe", ideal_chip()};
    tlm_utils::simple_initiator_socket<board> bus{"bus"};
    sc_core::sc_clock adck{"adck", 50, SC_NS};
    sc_core::sc_signal<double> video{"video", reference_v};
    sc_core::sc_signal<bool> xshp{"xshp", true};
    sc_core::sc_signal<bool> xshd{"xshd", true};
    sc_core::sc_signal<bool> xrst{"xrst", false};
    sc_core::sc_signal<sc_dt::sc_lv<10>> data{"data"};
};

int sc_main(int, char**) {
    board top{"board"};
    sc_core::sc_start();
    return top.passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
