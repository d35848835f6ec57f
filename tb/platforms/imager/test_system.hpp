#pragma once

#include "platforms/mcu/sanitizer_stack.hpp"
#include "tb/support/command/command.hpp"

#include <afesim/core/detail/processes.hpp>
#include <afesim/platforms.hpp>
#include <catch2/catch.hpp>

namespace afesim::test {

inline design design_of(const std::string& preset, const words& assignments) {
    design made{preset};
    for (const std::string& each : assignments)
        made.set(each.substr(0, each.find('=')), each.substr(each.find('=') + 1));
    return made;
}

/// 32 x 16 pixels, in frames of about 1 ms, with a black loop that settles in the warm-up.
inline const words tiny_camera_keys{"sensor.width=32",          "sensor.height=16", "timing.exposure=0.1ms",
                                    "sensor.white_photons=4e8", "afe.c1=10nF",      "timing.warm_up_frames=3"};
inline const words tiny_scanner_keys{"sensor.width=24", "page.rows=8", "calibration.reference_rows=4"};

inline design tiny_camera(const words& more = {}) { return design_of("camera-cxd3301r", tiny_camera_keys + more); }
inline design tiny_scanner(const std::string& preset = "scanner-xrd9825", const words& more = {}) {
    return design_of(preset, tiny_scanner_keys + more);
}

inline std::string rules_of(const imager& device) {
    std::string names;
    for (const violation& each : device.violations()) names += (names.empty() ? "" : " ") + each.rule;
    return names;
}

/// Keeps the frames of a module.
struct album {
    std::vector<frame> frames;

    explicit album(imager& device) {
        device.on_frame = [this](const frame& taken) { frames.push_back(taken); };
    }
    void run_until(std::size_t count) const {
        for (int slice = 0; slice < 5000 && frames.size() < count; ++slice) sc_core::sc_start(200, sc_core::SC_US);
        mcu::tell_sanitizer_of_main_stack();
        REQUIRE(frames.size() >= count);
    }
};

/// Addresses as the interface gives them.
enum control_address : std::uint32_t {
    timing_start = 0x4000,
    timing_status = 0x4004,
    timing_frames = 0x400c,
    timing_stop = 0x402c,
    capture_address = 0x6000,
    capture_control = 0x6004,
    capture_status = 0x6008,
    capture_window = 0x600c,
};

/// A user's initiator and memory around a module.
class test_system : public sc_core::sc_module {
public:
    tlm_utils::simple_initiator_socket<test_system> bus{"bus"};
    tlm_utils::simple_target_socket_optional<test_system> memory{"memory"};
    sc_core::sc_signal<bool> irq{"irq"};

    std::vector<unsigned char> bytes = std::vector<unsigned char>(0x4000, 0xee);
    sc_core::sc_time blocks_for;
    sc_core::sc_time annotates;
    unsigned longest_burst = ~0U;

    test_system(const sc_core::sc_module_name& name, imager& device, bool binds_dma = true) : sc_module(name) {
        bus.bind(device.control);
        if (binds_dma) device.dma.bind(memory);
        device.irq.bind(irq);
        memory.register_b_transport(this, &test_system::store);
        AFESIM_HAS_PROCESS(test_system);
        SC_THREAD(run_program);
        set_stack_size(1 << 20);
    }

    /// Simulates until the program returns, which it must within a second.
    void run(std::function<void()> program) {
        program_ = std::move(program);
        sc_core::sc_start(1, sc_core::SC_SEC);
        REQUIRE(returned_);
    }

    tlm::tlm_response_status access(tlm::tlm_command command, std::uint32_t address, std::uint32_t& value) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(4);
        payload.set_streaming_width(4);
        sc_core::sc_time delay(10, sc_core::SC_NS);
        bus->b_transport(payload, delay);
        return payload.get_response_status();
    }
    void write(std::uint32_t address, std::uint32_t value) {
        CHECK(access(tlm::TLM_WRITE_COMMAND, address, value) == tlm::TLM_OK_RESPONSE);
    }
    std::uint32_t read(std::uint32_t address) {
        std::uint32_t value = 0;
        CHECK(access(tlm::TLM_READ_COMMAND, address, value) == tlm::TLM_OK_RESPONSE);
        return value;
    }
    /// Returns CAPTURE.STATUS, and clears it.
    std::uint32_t await_interrupt() {
        if (!irq.read()) sc_core::wait(irq.posedge_event());
        const std::uint32_t status = read(capture_status);
        write(capture_status, status);
        sc_core::wait(1, sc_core::SC_NS);
        return status;
    }
    std::vector<std::uint16_t> words_at(std::size_t address, std::size_t count) const {
        std::vector<std::uint16_t> found(count);
        for (std::size_t i = 0; i < count; ++i)
            found[i] = static_cast<std::uint16_t>(bytes[address + 2 * i] | bytes[address + 2 * i + 1] << 8);
        return found;
    }

private:
    void run_program() {
        program_();
        returned_ = true;
        sc_core::sc_pause();
    }

    void store(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (blocks_for != sc_core::SC_ZERO_TIME) sc_core::wait(blocks_for);
        delay += annotates;
        if (payload.get_data_length() > longest_burst)
            return payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
        if (payload.get_address() + payload.get_data_length() > bytes.size())
            return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        std::copy_n(payload.get_data_ptr(), payload.get_data_length(), bytes.data() + payload.get_address());
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }

    std::function<void()> program_;
    bool returned_ = false;
};

} // namespace afesim::test
