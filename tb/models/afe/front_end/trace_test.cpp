#include "tb/models/afe/front_end/host.hpp"
#include "tb/support/files.hpp"

#include <afesim/core/detail/processes.hpp>

#include <cmath>
#include <map>
#include <sstream>

namespace afesim::test {
namespace {

/// A VCD file that SystemC writes.
class kernel_trace {
public:
    using changes = std::map<picoseconds, std::string>;

    kernel_trace() : file(sc_core::sc_create_vcd_trace_file((folder_ / "trace").c_str())) {
        sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    }

    /// By each signal's name, with its scopes.
    std::map<std::string, changes> close() {
        sc_core::sc_close_vcd_trace_file(file);
        std::istringstream text(read_file(folder_ / "trace.vcd"));
        std::map<std::string, std::string> names;
        std::vector<std::string> scopes;
        std::string word;
        std::string code;
        while (text >> word && word != "$enddefinitions") {
            if (word == "$scope" && text >> word >> word) scopes.push_back(word == "SystemC" ? "" : word + ".");
            if (word == "$upscope") scopes.pop_back();
            if (word != "$var" || !(text >> word >> word >> code >> word)) continue;
            for (const std::string& scope : scopes) names[code] += scope;
            names[code] += word;
        }
        while (text >> word && word != "$dumpvars") {
        }

        std::map<std::string, changes> signals;
        for (picoseconds time = 0; text >> word;) {
            if (word[0] == '#')
                time = std::stoll(word.substr(1));
            else if ((word[0] == 'r' || word[0] == 'b') && text >> code)
                signals[names.at(code)][time] = word.substr(1);
            else if (word[0] != '$')
                signals[names.at(word.substr(1))][time] = word.substr(0, 1);
        }
        return signals;
    }

private:
    scratch_folder folder_;

public:
    sc_core::sc_trace_file* file;
};

std::string last_value(const kernel_trace::changes& signal) { return signal.rbegin()->second; }

struct pin_watcher : sc_core::sc_module {
    cxd3301r afe{"afe"};
    int rises = 0;
    int idle_events = 0;

    AFESIM_HAS_PROCESS(pin_watcher);
    explicit pin_watcher(const sc_core::sc_module_name& name) : sc_module(name) {
        SC_METHOD(count_rise);
        sensitive << afe.adck.pos();
        dont_initialize();
        SC_METHOD(count_idle_event);
        sensitive << afe.xrst.neg() << afe.xrst.value_changed() << afe.si;
        dont_initialize();
    }
    void count_rise() { rises += afe.adck.posedge() && afe.adck.read() ? 1 : 0; }
    void count_idle_event() { ++idle_events; }
};

} // namespace

TEST_CASE("a chip's pins work as sc_in does, and read as their rest level when unbound") {
    kernel_trace trace;
    pin_watcher top("top");
    sc_core::sc_clock clock("clock", sc_time(100, SC_NS), 0.5, sc_time(10, SC_NS));
    sc_core::sc_signal<sc_dt::sc_lv<10>> data("data");
    sc_trace(trace.file, top.afe.adck, "adck");
    sc_core::sc_trace(trace.file, top.afe.xrst, "xrst");
    sc_trace(trace.file, top.afe.d, "d");
    top.afe.adck(clock);
    top.afe.d(data);
    sc_start(1020, SC_NS);

    CHECK(top.rises == 11);
    CHECK(top.idle_events == 0);
    CHECK(&top.afe.adck.posedge_event() == &clock.posedge_event());
    CHECK_FALSE(top.afe.xrst.negedge_event().triggered());
    const bool levels[] = {top.afe.adck, top.afe.xrst, top.afe.si};
    CHECK(std::vector(levels, levels + 3) == std::vector{true, true, false});
    CHECK(top.afe.d.read() == data.read());
    auto signals = trace.close();
    CHECK(signals["adck"].at(10_ns) == "1");
    CHECK(signals["adck"].at(60_ns) == "0");
    CHECK(signals["xrst"] == kernel_trace::changes{{0, "1"}});
    CHECK(signals["d"].at(0) == "0");
}

TEST_CASE("a trace that is opened between two runs shows an analog signal's curve") {
    analog_signal video("video", 2);
    cxd3301r afe("afe");
    afe.ccdin(video);
    video.settle_to(2, 1e-9);
    sc_start(100, SC_NS);

    kernel_trace trace;
    sc_trace(trace.file, video, "video");
    sc_trace(trace.file, afe.ccdin, "pin");
    sc_trace(trace.file, static_cast<const sc_core::sc_signal<double>&>(video), "plain");
    sc_start(100, SC_NS);
    video.settle_to(1, sc_time(8, SC_NS));
    sc_start(); // The samples end once it has settled.
    sc_start(1, SC_NS);

    auto signals = trace.close();
    for (const picoseconds elapsed : {2_ns, 8_ns, 24_ns})
        CHECK(std::stod(signals["video"].at(200_ns + elapsed)) == Approx(1 + std::exp(-to_nanoseconds(elapsed) / 8)));
    CHECK(last_value(signals["video"]) == "1");
    CHECK(signals["pin"] == signals["video"]);
    CHECK(signals["plain"].at(200_ns) == "1");
}

TEST_CASE("one call traces a chip's pins, nodes and registers") {
    cxd3301r::parameters values;
    values.ideal = true;
    cxd3301r afe("afe", values);
    kernel_trace trace;
    sc_trace(trace.file, afe, "afe");
    sc_core::sc_clock adck("adck", sc_time(100, SC_NS), 0.5, sc_time(10, SC_NS));
    sc_core::sc_clock xshp("xshp", sc_time(100, SC_NS), 0.75, sc_time(30, SC_NS));
    sc_core::sc_clock xshd("xshd", sc_time(100, SC_NS), 0.75, sc_time(80, SC_NS));
    sc_core::sc_signal<double> video("video", 2);
    afe.adck(adck);
    afe.xshp(xshp);
    afe.xshd(xshd);
    afe.ccdin(video);
    for (int pixel = 0; pixel < 40; ++pixel) {
        if (pixel == 10) afe.write_register("gain", 0);
        for (const double level_v : {2.0, 1.75}) {
            video = level_v;
            sc_start(50, SC_NS);
        }
    }

    auto signals = trace.close();
    CHECK(signals["afe.ADCK"].size() == 81);
    CHECK(signals["afe.CCDIN"].at(50_ns) == "1.75");
    CHECK(last_value(signals["afe.XRST"]) == "1");
    CHECK(std::stod(last_value(signals["afe.nodes.adc_input_lsb"])) == Approx(32 + 128).margin(0.5));
    CHECK(std::stoi(last_value(signals["afe.D"]), nullptr, 2) == 32 + 128); // 250 mV at -6 dB
    // The write acts at the sixth clock.
    CHECK(signals["afe.registers.gain"] == kernel_trace::changes{{0, "10000000"}, {1510_ns, "0"}});
}

TEST_CASE("a chip's trace has a shared bus and each colour's copy of a register") {
    host<samsung12> top("top");
    sc_core::sc_signal_rv<12> data("data");
    top.afe.d(data);
    sc_start(1, SC_US);
    kernel_trace trace;
    sc_trace(trace.file, top.afe, "afe");
    top.afe.write_register("COLOR", 2);
    top.afe.write_register("gain", 5);
    sc_start(1, SC_US);
    auto signals = trace.close();
    CHECK(last_value(signals["afe.registers.gain_2"]) == "101");
    CHECK(last_value(signals["afe.registers.gain_0"]) == "0");
    CHECK_THAT(last_value(signals["afe.D"]), Catch::Matches("[zZ]+"));
}

} // namespace afesim::test
