#pragma once

#include "platforms/mcu/cortex_m/engine.hpp"
#include "platforms/mcu/cortex_m/gdb_server.hpp"
#include "platforms/mcu/cortex_m_loader.hpp"

#include <array>

namespace afesim::cortex_m {

/// A loosely timed Cortex-M4. An instruction takes one clock. The core runs ahead of the board by up to a quantum, and
/// catches up before it touches a peripheral, sleeps or takes an exception.
class core final : public mcu::processor, private debug_target {
public:
    core(const sc_core::sc_module_name& name, mcu::processor_setup setup, const board::options& chosen,
         elf_image image);

    void halt(int exit_code) override;
    std::string position() const override;

private:
    /// What Unicorn passes back with an access to a range of peripherals.
    struct window {
        core* owner;
        std::uint32_t base;
        std::uint32_t size;
    };

    void install_hooks();
    void run() override;
    void run_until_stop();
    void handle_trap(std::uint32_t number);
    void take_exception(unsigned number);
    void sleep();
    void fault(stop_signal kind, std::string cause);

    void before_instruction(std::uint32_t address);
    bool interrupt_is_due() const;
    std::uint32_t halfword_at(std::uint32_t address);
    std::uint32_t transfer(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t value);
    void catch_up();
    void plan_next_slice();
    void end_if_killed();

    std::uint32_t read_register(unsigned index) override;
    void write_register(unsigned index, std::uint32_t value) override;
    std::vector<std::uint8_t> read_memory(std::uint32_t address, std::uint32_t length) override;
    bool write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) override;
    std::string time_text() override;

    elf_image image_;
    engine engine_{setup_.memories};
    std::array<window, 2> windows_{};
    std::unique_ptr<gdb_server> debugger_;
    sc_core::sc_time quantum_;

    std::uint64_t clocks_ahead_ = 0;
    std::uint64_t clocks_in_slice_ = 0;
    std::uint64_t instructions_ = 0;
    std::uint32_t pc_ = 0;      ///< The instruction that is running, or ran last.
    std::uint32_t next_pc_ = 0; ///< Where Unicorn is started next.
    std::uint32_t it_address_ = 0;
    std::uint32_t it_end_ = 0;

    // Why Unicorn stopped.
    std::optional<std::uint32_t> trap_;
    std::string memory_fault_;
    bool interrupted_ = false;
    std::optional<std::uint32_t> debugger_jump_;

    bool resuming_ = false; ///< gdb has let the next instruction go already.
    bool halted_ = false;
};

} // namespace afesim::cortex_m
