#pragma once

#include "platforms/mcu/cortex_m/gdb_link.hpp"

#include <cstdint>
#include <map>
#include <set>
#include <vector>

namespace afesim::cortex_m {

/// A stopped processor, as a debugger sees it. Registers are r0 to r15 and then xPSR.
class debug_target {
public:
    static constexpr unsigned pc_index = 15, register_count = 17;

    virtual ~debug_target() = default;
    virtual std::uint32_t read_register(unsigned index) = 0;
    virtual void write_register(unsigned index, std::uint32_t value) = 0;
    /// As many of the bytes as exist.
    virtual std::vector<std::uint8_t> read_memory(std::uint32_t address, std::uint32_t length) = 0;
    virtual bool write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) = 0;
    virtual std::string time_text() = 0;
};

/// gdb's own numbers for the signals.
enum class stop_signal { interrupt = 2, illegal_instruction = 4, trap = 5, bus_error = 10 };

/// Serves gdb from the processor's own thread, so that simulated time stands still during a stop.
class gdb_server {
public:
    gdb_server(int port, debug_target& target) : link_(port), target_(target) {}

    /// Waits for gdb. The processor then stops before its first instruction.
    void attach();

    /// Call before each instruction. Serves gdb if there is a reason to stop.
    void before_instruction(std::uint32_t pc);
    /// Stops, with a message for gdb's console, and serves gdb until it resumes.
    void stop(stop_signal reason, const std::string& message = {});
    /// Looks for Ctrl-C. This is a system call, so it is not made for every instruction.
    bool poll();
    void report_exit(int code);
    /// The reply to a packet that does not resume the processor.
    std::string answer(std::string_view packet);

    bool connected() const { return link_.connected(); }
    bool stepping() const { return stepping_; }
    bool killed() const { return killed_; }

private:
    void serve(const std::string& stop_reply);
    std::string answer_query(std::string_view packet);
    std::string change_breakpoint(std::string_view packet);

    gdb_link link_;
    debug_target& target_;
    std::multiset<std::uint32_t> breakpoints_;
    std::map<std::uint32_t, std::vector<std::uint8_t>> watched_; ///< The bytes last seen at each address.
    bool running_ = false;                                       ///< gdb is waiting to hear of a stop.
    bool stepping_ = false;
    bool break_requested_ = false;
    bool killed_ = false;
};

} // namespace afesim::cortex_m
