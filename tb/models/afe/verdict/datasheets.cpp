#include "tb/models/afe/verdict/datasheets.hpp"

#include "tb/support/colour_bench.hpp"

#include <afesim/afe/ad9826/detail/logic.hpp>
#include <afesim/afe/cxd3301r/detail/logic.hpp>
#include <afesim/afe/hd49343/detail/logic.hpp>
#include <afesim/afe/ir3y48a1/detail/logic.hpp>
#include <afesim/afe/samsung12/detail/logic.hpp>
#include <afesim/afe/xrd9825/detail/logic.hpp>

#include <cmath>
#include <stdexcept>
#include <utility>

namespace afesim::test::verdict {
namespace {

using detail::pin;

template <class Logic, class Parameters>
std::unique_ptr<detail::chip_logic> make_ideal() {
    return std::make_unique<Logic>(ideal_die<Parameters>());
}

struct pulse_edges {
    std::size_t begins = 0;
    std::size_t ends = 0;
};

/// A pulse away from the pin's rest level.
pulse_edges add_pulse(sketch& edges, const pin& input, const std::string& width_rule = "", picoseconds min = 1,
                      picoseconds max = never) {
    const unsigned rest = input.rest == detail::rests::high ? 1 : 0;
    const pulse_edges pulse{edges.add(input, 1 - rest), edges.add(input, rest)};
    edges.require(width_rule, pulse.begins, pulse.ends, min, max);
    return pulse;
}

struct figure {
    std::string rule;
    picoseconds min = 1;
};

/// A level that changes between two edges of the clock, which are a pixel apart if they are the same.
void add_enable(sketch& edges, const pin& input, std::size_t before, std::size_t after, const figure& setup,
                const figure& hold) {
    const std::size_t level = edges.add_level(input);
    edges.require(hold.rule, before, level, hold.min);
    edges.require(setup.rule, level, after, setup.min).to_next_pixel = before == after;
}

struct serial_figures {
    pin select, clock, data;
    figure period, high, low, setup, hold, lead, lag;
};

/// Sends the top bit first. Returns the frame's first edge, and the select line's last.
pulse_edges add_frame(sketch& edges, const serial_figures& port, unsigned bits, unsigned count) {
    const auto require = [&](const figure& limit, std::size_t from, std::size_t to) {
        edges.require(limit.rule, from, to, limit.min);
    };
    const pulse_edges select{edges.add(port.select, 0), edges.add(port.select, 1)};
    std::size_t rise = 0;
    const std::size_t first = edges.add(port.clock, 0);
    std::size_t fall = first;
    edges.order(fall, select.begins);
    unsigned level = port.data.rest == detail::rests::high ? 1 : 0;
    for (unsigned bit = 0; bit < count; ++bit) {
        const std::size_t rise_before = std::exchange(rise, edges.add(port.clock, 1));
        require(bit == 0 ? port.lead : port.period, bit == 0 ? select.begins : rise_before, rise);
        require(bit == 0 ? figure{"", port.low.min} : port.low, fall, rise);
        if (const unsigned wanted = (bits >> (count - 1 - bit)) & 1U; std::exchange(level, wanted) != wanted) {
            const std::size_t change = edges.add(port.data, level);
            require(bit == 0 ? figure{} : port.hold, bit == 0 ? first : rise_before, change);
            require(port.setup, change, rise);
        }
        fall = edges.add(port.clock, 0);
        require(port.high, rise, fall);
    }
    require(port.lag, rise, select.ends);
    for (const pin& line : {port.data, port.clock}) {
        const std::size_t rests = edges.add(line, line.rest == detail::rests::high ? 1 : 0);
        edges.require("", select.ends, rests, 50_ns);
        edges.require("", fall, rests, 50_ns);
    }
    return {first, select.ends};
}

std::function<sketch(register_word)> serial_write(const serial_figures& port, unsigned (*frame_of)(register_word)) {
    return [=](register_word word) {
        sketch edges;
        add_frame(edges, port, frame_of(word), 16);
        return edges;
    };
}

datasheet sony() {
    using namespace detail::cxd3301r;
    datasheet sheet{"cxd3301r", make_ideal<logic, cxd3301r_parameters>, 27700, 2e6};
    sheet.pixel = [](double period) {
        sketch edges(period);
        const pulse_edges reference = add_pulse(edges, xshp, "", 5_ns); // Only a typical width is given.
        const pulse_edges data = add_pulse(edges, xshd, "", 5_ns);
        const pulse_edges clock = add_pulse(edges, adck);
        edges.require("tPD", reference.ends, data.begins, 4_ns).either_order();
        edges.require("tDP", data.ends, reference.begins, 8_ns).next().either_order();
        edges.require("tINHIBIT", data.ends, clock.begins, 12_ns);
        edges.require("tCKP", clock.begins, clock.begins, 27.7_ns).next();
        edges.order(clock.begins, data.ends).next();
        edges.order(clock.ends, clock.begins).next();
        for (const pin& level : {pblk, clpob, clpdm}) add_enable(edges, level, clock.begins, clock.begins, {}, {});
        return edges;
    };
    sheet.write = serial_write({xcs,
                                sck,
                                si,
                                {"tCKP", 100_ns},
                                {"tCKH", 40_ns},
                                {"tCKL", 40_ns},
                                {"tDS", 30_ns},
                                {"tDH", 30_ns},
                                {"tXS", 30_ns},
                                {"tXH", 30_ns}},
                               [](register_word word) { return word.address << 12 | word.value; });
    sheet.gain = {1, 0x3ff};
    sheet.reset_pin = xrst;
    sheet.standby = {0, 1};
    sheet.wake = {0, 0};
    return sheet;
}

datasheet renesas(bool low_power) {
    using namespace detail::hd49343;
    datasheet sheet{low_power ? "hd49343, Lo-pwr" : "hd49343", make_ideal<logic, hd49343_parameters>,
                    1e6 / (low_power ? 25 : 36), 1e6 / (low_power ? 5.5 : 25)};
    sheet.pixel = [](double period) {
        const auto at_least = [period](double share) { return std::llround(std::ceil(share * period)); };
        const auto at_most = [period](double share) { return std::llround(std::floor(share * period)); };
        sketch edges(period);
        const pulse_edges black = add_pulse(edges, sp1, "tCDS2", at_least(0.25 * 0.8), at_most(0.25 * 1.2));
        const pulse_edges signal = add_pulse(edges, sp2, "tCDS4", at_least(0.25 * 0.8), at_most(0.25 * 1.2));
        edges.require("tCDS5", black.ends, signal.ends, at_least(0.5 * 0.85), at_most(0.5));
        edges.order(black.ends, signal.begins);
        edges.order(signal.ends, black.begins).next();
        // The other limits follow the clock's period, so no breach may move its rising edge.
        const pulse_edges clock{edges.add(adclk, 1, true), edges.add(adclk, 0)};
        edges.require("tCDS7", clock.begins, clock.ends, 11_ns);
        edges.require("tCDS8", clock.ends, clock.begins, 11_ns).next();
        edges.order(signal.ends, clock.begins);
        edges.order(clock.begins, signal.ends).next();
        add_enable(edges, obp, clock.begins, clock.begins, {"obp_setup", 5_ns}, {"obp_hold", 5_ns});
        add_enable(edges, pblk, clock.begins, clock.begins, {"pblk_setup", 5_ns}, {"pblk_hold", 5_ns});
        return edges;
    };
    sheet.write = serial_write(
        {cs, sck, sdata}, [](register_word word) { return detail::reverse_bits(word.value << 4 | word.address, 16); });
    sheet.set_up = {{2, low_power ? 0xa09U : 0x809U}};
    sheet.gain = {0, 0x3ff};
    sheet.standby = {1, 0xa86};
    sheet.wake = {1, 0x286};
    return sheet;
}

datasheet sharp() {
    using namespace detail::ir3y48a1;
    datasheet sheet{"ir3y48a1", make_ideal<logic, ir3y48a1_parameters>, 55000, 2e6};
    sheet.pixel = [](double period) {
        sketch edges(period);
        const pulse_edges reference = add_pulse(edges, shr, "tWR", 11_ns);
        const pulse_edges data = add_pulse(edges, shd, "tWD", 11_ns);
        const pulse_edges clock = add_pulse(edges, adck, "tH", 23_ns);
        edges.require("tL", clock.ends, clock.begins, 23_ns).next();
        edges.require("tcyc", clock.begins, clock.begins, 55_ns).next();
        edges.require("", clock.begins, clock.begins, 1, 2_us).next();
        edges.require("tSP", reference.ends, data.begins, 1_ns).either_order();
        edges.require("tSP", data.ends, reference.begins, 1_ns).next().either_order();
        edges.require("tSUD", data.ends, clock.ends, 2_ns).either_order();
        edges.require("tHD", clock.ends, data.begins, 5_ns).next();
        for (const pin& level : {obp, blk, ccdclp})
            add_enable(edges, level, clock.ends, clock.ends, {"tSUE", 10_ns}, {"tHE", 10_ns});
        return edges;
    };
    sheet.write =
        serial_write({csn, sck, sdata, {"Scyc", 100_ns}, {"SHI", 40_ns}, {"SLO", 40_ns}, {"Ssu", 20_ns}, {"SH", 20_ns}},
                     [](register_word word) { return detail::reverse_bits(word.value << 6 | word.address << 2, 16); });
    sheet.gain = {3, 0x1ff};
    sheet.reset_pin = resetn;
    sheet.standby_pin = stbyn;
    return sheet;
}

sketch samsung_pixel(double period, unsigned channels) {
    using namespace detail::samsung12;
    sketch edges(period);
    const pulse_edges reference = add_pulse(edges, cds1_clk, "tC1CLK", 60_ns);
    const pulse_edges data = add_pulse(edges, cds2_clk, "", 70_ns); // tC2CLK, which tC2ADA implies.
    edges.require("", data.ends, data.begins, 70_ns).next();        // tC2CLKB, which the pulse in between implies.
    edges.require("conversion_rate", data.ends, data.ends, channels == 3 ? 500_ns : 166_ns).next();
    edges.require("tC1C2A", reference.ends, data.begins, 5_ns).either_order();
    edges.require("tC2C1A", data.ends, reference.begins, 5_ns).next().either_order();

    std::vector<pulse_edges> clocks(channels);
    for (pulse_edges& clock : clocks) clock = add_pulse(edges, adcclk, "tADCLK", 70_ns);
    for (unsigned i = 0; i < channels; ++i) {
        const std::size_t following = clocks[(i + 1) % channels].begins;
        edges.require("tADCLK", clocks[i].ends, following, 70_ns).to_next_pixel = i + 1 == channels;
        edges.require("conversion_rate", clocks[i].begins, following, 166_ns).to_next_pixel = i + 1 == channels;
    }
    edges.require("tC2ADA", data.begins, clocks.front().begins, 70_ns);
    edges.order(clocks.back().begins, data.begins).next();
    edges.require("tADC2A", clocks.front().begins, data.ends, 5_ns).either_order();
    edges.require("tC2ADB", data.ends, clocks.front().ends, 5_ns).either_order();
    add_enable(edges, strtln, clocks[0].begins, clocks[1 % channels].begins, {"tS", 15_ns}, {"tH", 15_ns});
    return edges;
}

datasheet samsung(unsigned channels) {
    using namespace detail::samsung12;
    datasheet sheet{"samsung12, channels: " + std::to_string(channels), make_ideal<logic, samsung12_parameters>,
                    channels == 3 ? 500e3 : 166e3, 4e6};
    sheet.pixel = [channels](double period) { return samsung_pixel(period, channels); };
    sheet.write = [](register_word word) {
        sketch edges;
        const pulse_edges strobe = add_pulse(edges, wrb, "tPWW", 25_ns);
        edges.require("tCSS", edges.add(csb, 0), strobe.begins, 15_ns);
        edges.require("tCSH", strobe.ends, edges.add(csb, 1), 15_ns).either_order();
        edges.require("tAS", edges.add(ad, word.address), strobe.begins, 15_ns);
        edges.require("tAH", strobe.ends, edges.add(ad, 3), 15_ns).either_order();
        edges.order(edges.add(d, word.value), strobe.begins);
        edges.require("tDH", strobe.ends, edges.add(d, 0xff), 15_ns);
        return edges;
    };
    sheet.set_up = {{0, channels == 3 ? 0x41U : 0x43U}};
    sheet.gain = {2, 0x1f};
    sheet.standby_pin = stby;
    return sheet;
}

datasheet exar() {
    using namespace detail::xrd9825;
    datasheet sheet{"xrd9825", make_ideal<logic, xrd9825_parameters>, 1e6 / 12, 2e6};
    sheet.pixel = [](double period) {
        sketch edges(period);
        const pulse_edges clock = add_pulse(edges, adcclk);
        const pulse_edges clamping = add_pulse(edges, clamp, "tclpw", 30_ns);
        edges.require("Fs", clock.ends, clock.ends, 83.3_ns).next();
        edges.order(clock.ends, clock.begins).next();
        edges.order(clamping.ends, clock.ends);
        edges.order(clock.ends, clamping.begins).next();
        return edges;
    };
    sheet.write = [](register_word word) {
        sketch edges;
        const pulse_edges frame = add_frame(edges,
                                            {ld,
                                             sclk,
                                             sdata,
                                             {},
                                             {"tsclkw", 40_ns},
                                             {"tsclkw", 40_ns},
                                             {"tds", 20_ns},
                                             {"", 0},
                                             {"tdz", 20_ns},
                                             {"tdl", 50_ns}},
                                            word.address << 8 | word.value, 11);
        const std::size_t opens = edges.add(synch, 1);
        edges.order(frame.ends, edges.add(synch, 0));
        // The last pixel's zeros stay on the lines for a while, each for its own time.
        for (const pin& line : {ld, sclk, sdata}) {
            edges.require("", opens, edges.add(line, 0), 0, 0);
            const std::size_t floats = edges.add(line, 1);
            edges.require("", opens, floats, 1_ns, 50_ns);
            edges.require("", floats, frame.begins, 60_ns);
        }
        return edges;
    };
    sheet.set_up = {{6, 0x08}};
    sheet.gain = {0, 0xfc};
    sheet.standby = {6, 0x88};
    sheet.wake = {6, 0x08};
    return sheet;
}

sketch analog_devices_pixel(double period, unsigned channels) {
    using namespace detail::ad9826;
    sketch edges(period);
    const pulse_edges reference = add_pulse(edges, cdsclk1, "tC1", 8_ns);
    const pulse_edges data = add_pulse(edges, cdsclk2, "tC2", 8_ns);
    edges.require(channels == 3 ? "tPRA" : "tPRB", reference.begins, reference.begins, channels == 3 ? 200_ns : 80_ns)
        .next();
    edges.require("tC1C2", reference.ends, data.begins, 0).either_order();
    edges.require("tC2C1", data.ends, reference.begins, 5_ns).next().either_order();

    std::vector<pulse_edges> clocks(channels);
    for (pulse_edges& clock : clocks) clock = add_pulse(edges, adcclk, "tADCLK", 30_ns);
    for (unsigned i = 0; i < channels; ++i)
        edges.require("tADCLK", clocks[i].ends, clocks[(i + 1) % channels].begins, 30_ns).to_next_pixel =
            i + 1 == channels;
    edges.require("tC2ADR", data.begins, clocks.front().begins, 5_ns).either_order();
    edges.require("tC2ADF", data.ends, clocks.front().ends, 30_ns);
    // With one channel, CDSCLK1 falls in the same low phase as CDSCLK2 rises.
    edges.require(channels == 3 ? "tADC2" : "", clocks.back().ends, data.begins, 0).next().either_order();
    if (channels == 1) edges.require("reference_phase", clocks.back().ends, reference.ends, 0).next().either_order();
    edges.require("", reference.ends, clocks.front().begins, 0);
    return edges;
}

datasheet analog_devices(unsigned channels) {
    using namespace detail::ad9826;
    datasheet sheet{"ad9826, channels: " + std::to_string(channels), make_ideal<logic, ad9826_parameters>,
                    channels == 3 ? 200e3 : 80e3, 2e6};
    sheet.pixel = [channels](double period) { return analog_devices_pixel(period, channels); };
    sheet.write = serial_write(
        {sload, sclk, sdata, {"fSCLK", 100_ns}, {}, {}, {"tDS", 10_ns}, {"tDH", 10_ns}, {"tLS", 10_ns}, {"tLH", 10_ns}},
        [](register_word word) { return word.address << 12 | word.value; });
    sheet.wake = {0, channels == 3 ? 0xf8U : 0xd8U};
    sheet.standby = {0, sheet.wake.value | 0x04};
    sheet.set_up = {sheet.wake};
    sheet.gain = {2, 0x3f};
    return sheet;
}

} // namespace

const std::vector<datasheet>& datasheets() {
    static const std::vector<datasheet> all{sony(),     renesas(true), renesas(false),    sharp(),          samsung(1),
                                            samsung(3), exar(),        analog_devices(1), analog_devices(3)};
    return all;
}

const datasheet& datasheet_of(const std::string& name) {
    for (const datasheet& sheet : datasheets())
        if (sheet.name == name) return sheet;
    throw std::invalid_argument("there is no datasheet named " + name);
}

} // namespace afesim::test::verdict
