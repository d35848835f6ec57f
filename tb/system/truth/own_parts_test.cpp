// A user's own timing generator, driver and sequence of starts and stops.
#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"
#include "tb/system/truth/trial.hpp"

#include <afesim/afesim.hpp>
#include <catch2/catch.hpp>

#include <deque>

namespace afesim::test {
namespace {

using sc_core::SC_NS;

/// Makes all of a camera's pulses, and can swallow one of them once.
struct own_generator : sc_core::sc_module {
    timing_generator timing;
    std::deque<sc_core::sc_signal<bool>> nets;
    sc_core::sc_signal<bool> gated;

    own_generator(const sc_core::sc_module_name& name, imager& camera, const timing_parameters& values,
                  const std::string& swallowed, raster_position where)
        : sc_module(name), timing("timing", values) {
        for (const pulse& each : values.pulses) {
            sc_core::sc_signal<bool>& net = nets.emplace_back();
            timing.pin(each.name)(net);
            camera.take_over(each.name, each.name == swallowed ? gated : net);
            if (each.name == swallowed) sc_core::sc_spawn([this, &net, where] { pass_on(net, where); });
        }
        sc_core::sc_spawn([this] {
            wait(3, sc_core::SC_MS); // For the board to bring its chip up.
            timing.start_frames();
        });
    }

    void pass_on(const sc_core::sc_signal<bool>& net, raster_position where) {
        for (;; wait(net.value_changed_event())) {
            const raster_position now = timing.position_at(static_cast<picoseconds>(sc_core::sc_time_stamp().value()));
            gated = net && (now.frame != where.frame || now.line != where.line || now.pixel != where.pixel);
        }
    }
};

/// The board has the right design, and the user's generator the changed one.
outcome run_with_own_pulses(const assignments& changes, const std::string& swallowed = {}, raster_position where = {}) {
    const timing_parameters values = plan_of(tiny("camera-cxd3301r", changes))->timing;
    return run_trial(tiny("camera-cxd3301r"), accuracy::line, [&](imager& camera) {
        return std::make_shared<own_generator>("own", camera, values, swallowed, where);
    });
}

/// Runs a few steps on a module's `control`, and then starts it.
struct own_driver : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<own_driver> bus{"bus"};

    own_driver(const sc_core::sc_module_name& name, imager& module, const std::function<void(own_driver&)>& steps)
        : sc_module(name) {
        bus.bind(module.control);
        sc_core::sc_spawn([this, &module, steps] {
            steps(*this);
            wait(10, sc_core::SC_US);
            module.start();
        });
    }

    void write(const board::region& block, const detail::mmio_register& place, std::uint32_t value) {
        tlm::tlm_generic_payload payload;
        payload.set_write();
        payload.set_address(block.base + place.offset);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(4);
        payload.set_streaming_width(4);
        sc_core::sc_time delay;
        bus->b_transport(payload, delay);
        wait(delay + sc_core::sc_time(200, SC_NS));
    }
    void gpio(const detail::mmio_register& place, std::uint32_t lines) { write(board::gpio_block, place, lines); }
    void send(std::uint32_t word) {
        write(board::spi_block, detail::spi_map::divider, 10);
        write(board::spi_block, detail::spi_map::data, word);
        wait(4, sc_core::SC_US);
    }
};

namespace pads = detail::gpio_map;
constexpr std::uint32_t select_line = 1, clock_line = 2, data_line = 4, reset_line = 8;
constexpr std::uint32_t gain_word = 0x1100;

outcome run_with_driver(const std::string& preset, const std::function<void(own_driver&)>& steps) {
    return run_trial(tiny(preset), accuracy::line,
                     [&](imager& module) { return std::make_shared<own_driver>("driver", module, steps); });
}

/// Resets a CXD3301R, and sets the pads up.
void prepare(own_driver& driver, std::uint32_t driven, std::uint32_t handed_over) {
    driver.gpio(pads::set, select_line);
    driver.gpio(pads::drive, driven | reset_line);
    driver.gpio(pads::set, reset_line);
    driver.gpio(pads::controller, handed_over);
}

std::string complaint(const outcome& result) {
    return result.findings.count("chip_not_reached") != 0 ? result.findings.at("chip_not_reached").message : "none";
}

} // namespace

TEST_CASE("a user's own pulses that are right give the design's picture, and no diagnostic") {
    const assignments changes = GENERATE(assignments{}, assignments{{"timing.pixel_clock", "30MHz"}});
    const outcome result = run_with_own_pulses(changes);
    CHECK_THAT(result.messages(), Catch::Equals(""));
    CHECK(difference(result, run_trial(tiny("camera-cxd3301r"))) < 0.005);
}

TEST_CASE("slips in a user's own pulses are found, though the design is right") {
    const auto [slip, rule, cause] = GENERATE(table<assignments, std::string, std::string>({
        {{{"timing.hd.active", "low"}}, "wrong_pixel", "HD must be active high"},
        {{{"timing.sub.active", "low"}}, "wrong_exposure", "was high as SG rose"},
        {{{"timing.exposure", "50us"}}, "other_exposure", "collected for 50.0"},
        {{{"timing.h1.from", "dummy+1"}}, "wrong_pixel", "1 pixel too far to the right"},
        {{{"timing.h1.width", "30%"}}, "sample_misplaced", "on the data level"},
        {{{"timing.clpob.from", "black-3"}}, "clamp_on_lit_pixels", "4 lit pixels"},
    }));
    INFO(text_of(slip));
    const outcome result = run_with_own_pulses(slip);
    REQUIRE_THAT(result.rules(), Catch::Contains(rule + "=1"));
    CHECK_THAT(result.findings.at(rule).message, Catch::Contains(cause));
}

TEST_CASE("one pulse that is lost in one line of a frame is found") {
    const board::readout layout = plan_of(tiny("camera-cxd3301r"))->layout();
    const std::size_t pixel = GENERATE_COPY(layout.active.from + 1, layout.active.to - 2);
    const raster_position where{2, layout.active_lines.from + 3, pixel};
    CHECK_THAT(run_with_own_pulses({}, "h1", where).messages(),
               Catch::Contains("H1 has no pulse for pixel " + std::to_string(pixel) + " of"));
    CHECK_THAT(run_with_own_pulses({}, "rg", where).messages(), Catch::Contains("RG has not reset the output"));
}

TEST_CASE("a stop, a restart and a new exposure are no fault, and do not hide one") {
    const std::string preset = GENERATE("camera-ir3y48a1", "scanner-xrd9825-cis", "scanner-samsung12");
    const accuracy mode = GENERATE(accuracy::line, accuracy::pin);
    const auto stop_and_go = [](imager& module) {
        sc_core::sc_spawn([&module] {
            sc_core::wait(module.frame_ended());
            module.stop();
            sc_core::wait(8, sc_core::SC_MS);
            module.start();
            sc_core::wait(module.frame_ended());
            if (auto* own = dynamic_cast<camera*>(&module)) own->set_exposure(100_us);
        });
        return nullptr;
    };
    INFO(preset);
    const outcome right = run_trial(tiny(preset), mode, stop_and_go, 5);
    CHECK(!right.picture.empty());
    CHECK_THAT(right.messages(), Catch::Equals(""));
    if (mode == accuracy::pin) return;
    CHECK_THAT(run_trial(tiny(preset, {{"timing.hd.from", "1"}}), mode, stop_and_go, 5).rules(),
               Catch::Contains("wrong_pixel=5"));
}

TEST_CASE("a driver whose SPI words never reach the chip is told the step that it left out") {
    const auto [driven, handed_over, lowered, step] = GENERATE(table<std::uint32_t, std::uint32_t, bool, std::string>({
        {select_line, clock_line | data_line, true, "none"},
        {select_line, 0, true, "GPIO.CONTROLLER has not handed SCK and SI to the SPI controller; set its bits 0x6"},
        {select_line, clock_line, true, "GPIO.CONTROLLER has not handed SI to"},
        {0, clock_line | data_line, true, "GPIO.DRIVE does not drive XCS; set its bits 0x1"},
        {select_line, select_line | clock_line | data_line, true, "GPIO.CONTROLLER keeps XCS from GPIO.OUT"},
        {select_line, clock_line | data_line, false, "XCS is not lowered"},
    }));
    const outcome result = run_with_driver(
        "camera-cxd3301r", [&, driven = driven, handed_over = handed_over, lowered = lowered](own_driver& driver) {
            prepare(driver, driven, handed_over);
            if (lowered) driver.gpio(pads::clear, select_line);
            driver.send(gain_word);
            driver.gpio(pads::set, select_line);
        });
    CHECK_THAT(complaint(result), Catch::Contains(step));
}

TEST_CASE("a driver that bangs bits on lines that it does not drive is told so") {
    const std::uint32_t driven = GENERATE_COPY(select_line | clock_line | data_line, select_line | data_line);
    const outcome result = run_with_driver("camera-cxd3301r", [&](own_driver& driver) {
        prepare(driver, driven, 0);
        driver.gpio(pads::clear, select_line);
        for (int bit = 15; bit >= 0; --bit) {
            driver.gpio((gain_word >> bit & 1) != 0 ? pads::set : pads::clear, data_line);
            driver.gpio(pads::set, clock_line);
            driver.gpio(pads::clear, clock_line);
        }
        driver.gpio(pads::set, select_line);
    });
    CHECK_THAT(complaint(result),
               Catch::Contains((driven & clock_line) != 0 ? "none" : "GPIO.DRIVE does not drive SCK"));
}

TEST_CASE("the parallel bus and a port on the data bus have their own steps") {
    const auto parallel = [](std::uint32_t handed_over) {
        return complaint(run_with_driver("scanner-samsung12", [&](own_driver& driver) {
            driver.gpio(pads::set, 1U << AFE_LINE_BUS_REQUEST);
            driver.gpio(pads::drive, 1U << AFE_LINE_BUS_REQUEST);
            driver.gpio(pads::controller, handed_over);
            driver.write(board::parallel_block, detail::parallel_map::timing, 0x050505);
            driver.write(board::parallel_block, detail::parallel_map::access, 0x0057);
        }));
    };
    CHECK(parallel(0xff07c1) == "none");
    CHECK_THAT(parallel(0), Catch::Contains("has not handed CSB, WRB, AD and D to the parallel-bus controller"));
    CHECK_THAT(parallel(0x0007c1), Catch::Contains("has not handed D to"));

    const outcome closed = run_with_driver("scanner-xrd9825-cis", [](own_driver& driver) {
        prepare(driver, select_line, clock_line | data_line);
        sc_core::wait(50, sc_core::SC_US); // Among the pixels, where the generator's SYNCH is low.
        driver.gpio(pads::clear, select_line);
        driver.send(0x0603);
        driver.gpio(pads::set, select_line);
        driver.gpio(pads::controller, 0);
        driver.gpio(pads::drive, 0);
    });
    CHECK_THAT(complaint(closed), Catch::Contains("SYNCH is not driven high"));
}

TEST_CASE("a driver that needs no write, or clocks out a spare word first, is not at fault") {
    CHECK_THAT(run_with_driver("camera-cxd3301r", [](own_driver& driver) { prepare(driver, 0, 0); }).messages(),
               Catch::Equals(""));
    const outcome spare_word = run_with_driver("camera-cxd3301r", [](own_driver& driver) {
        driver.send(0);
        prepare(driver, select_line, clock_line | data_line);
        driver.gpio(pads::clear, select_line);
        driver.send(gain_word);
        driver.gpio(pads::set, select_line);
    });
    CHECK_THAT(spare_word.messages(), Catch::Equals(""));
}

} // namespace afesim::test
