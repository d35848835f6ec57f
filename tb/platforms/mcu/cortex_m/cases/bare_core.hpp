#pragma once

#include "platforms/mcu/firmware_file.hpp"
#include "tb/platforms/mcu/cortex_m/images/scenes.h"

#include <tlm_utils/simple_target_socket.h>

namespace afesim::test {

inline std::string image_path(const std::string& name) { return IMAGE_FOLDER "/" + name + ".elf"; }

/// A processor at 100 MHz with memory, the device of scenes.h, and a record of all that it tells its board.
class bare_core : public sc_core::sc_module {
public:
    struct choices {
        std::string image = "scenes";
        scene which = SCENE_CYCLES;
        unsigned irq_count = 32;
        unsigned priority_bits = 8;
        std::optional<int> gdb_port = {};
    };

    bare_core(const sc_core::sc_module_name& name, const choices& chosen) : sc_module(name), scene_(chosen.which) {
        mcu::processor_setup setup;
        setup.memories = {{"ALIAS", 0x0800'0000, size, false, flash_.data()},
                          {"FLASH", 0, size, false, flash_.data()},
                          {"RAM", ram_base, size, true, ram_.data()}};
        setup.clock_period = sc_core::sc_time(10, sc_core::SC_NS);
        setup.irq_count = chosen.irq_count;
        setup.priority_bits = chosen.priority_bits;
        setup.systick_divider = 8;
        setup.is_steady = [](std::uint32_t address) { return address == DEVICE_FLAG; };
        mcu::options options;
        options.firmware = image_path(chosen.image);
        options.gdb_port = chosen.gdb_port;
        cpu = mcu::load_firmware("cpu", setup, options);

        cpu->bus.bind(device_);
        device_.register_b_transport(this, &bare_core::b_transport);
        device_.register_transport_dbg(this, &bare_core::transport_dbg);
        cpu->on_console = [this](char letter) { console += letter; };
        cpu->on_warning = [this](std::string_view rule, const std::string& message) {
            warnings += std::string(rule) + ": " + message + "\n";
        };
        cpu->on_reset_request = [this] { ++flag; };
        cpu->on_semihosting_exit = [this](int code) {
            exit_code = code;
            sc_core::sc_pause();
        };
        cpu->on_failure = [this](const std::string& cause) {
            failure = cause;
            sc_core::sc_pause();
        };
    }

    explicit bare_core(scene which) : bare_core("board", {"scenes", which}) {}

    /// Runs until the firmware ends, but no longer than this.
    static void run_for_us(double time_us = 1e6) { sc_core::sc_start(time_us, sc_core::SC_US); }
    static double now_us() { return sc_core::sc_time_stamp().to_seconds() * 1e6; }
    void set_shared_word() { ram_.at(SHARED_WORD - ram_base) = 1; }

    std::unique_ptr<mcu::processor> cpu;
    std::string console, warnings, failure;
    std::optional<int> exit_code;
    std::uint32_t flag = 0; ///< DEVICE_FLAG. A reset of the system adds 1.
    std::vector<double> marks_us;
    unsigned accesses = 0;

private:
    static constexpr std::uint32_t size = 0x2'0000, ram_base = 0x2000'0000;

    void b_transport(tlm::tlm_generic_payload& transaction, sc_core::sc_time& delay) {
        wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
        ++accesses;
        const bool served = transaction.is_read() ? transport_dbg(transaction) != 0 : write(transaction);
        transaction.set_response_status(served ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }

    unsigned transport_dbg(tlm::tlm_generic_payload& transaction) {
        const std::uint64_t address = transaction.get_address();
        if (address < DEVICE_SCENE || address > DEVICE_TIME_US || transaction.get_data_length() != 4) return 0;
        const auto time_us = static_cast<std::uint32_t>(now_us());
        mcu::put_value(transaction.get_data_ptr(), address == DEVICE_SCENE  ? scene_
                                                   : address == DEVICE_FLAG ? flag
                                                                            : time_us);
        return 4;
    }

    bool write(const tlm::tlm_generic_payload& transaction) {
        const std::uint32_t value = mcu::value_at(transaction.get_data_ptr(), transaction.get_data_length());
        switch (transaction.get_address()) {
        case DEVICE_FLAG: flag = value; break;
        case DEVICE_LOWER_IRQ: cpu->set_irq(value, false); break;
        case DEVICE_PERIOD_NS: cpu->set_clock_period(sc_core::sc_time(value, sc_core::SC_NS)); break;
        case DEVICE_MARK: marks_us.push_back(now_us()); break;
        default: return false;
        }
        return true;
    }

    std::uint32_t scene_;
    std::vector<std::uint8_t> flash_ = std::vector<std::uint8_t>(size), ram_ = flash_;
    tlm_utils::simple_target_socket<bare_core> device_{"device"};
};

} // namespace afesim::test
