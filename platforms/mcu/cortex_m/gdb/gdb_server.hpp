#pragma once

#include "platforms/mcu/cortex_m/gdb/debug_target.hpp"
#include "platforms/mcu/cortex_m/gdb/gdb_link.hpp"
#include "platforms/mcu/cortex_m/thumb.hpp"

#include <set>
#include <tuple>
#include <utility>

namespace afesim::cortex_m {

/// gdb's own numbers for the signals.
enum class stop_signal { interrupt = 2, illegal_instruction = 4, trap = 5, bus_error = 10 };

/// Serves gdb from the processor's own thread, so that simulated time stands still during a stop.
class gdb_server {
public:
    gdb_server(int port, debug_target& target) : link_(port), target_(target) {}

    /// Waits for gdb. The processor then stops before its first instruction.
    void attach();

    /// Call before each instruction, with what it will access. As on ARM's hardware, gdb expects to hear of a
    /// watchpoint before the access, and steps over that itself.
    bool wants_stop(std::uint32_t pc, const std::optional<thumb::memory_access>& access);
    /// The stop reply for the last `wants_stop` that was true.
    std::string take_reason() { return std::exchange(reason_, {}); }
    static std::string reply_for(stop_signal signal);

    /// Stops, with a message for gdb's console, and serves gdb until it resumes.
    void stop(const std::string& reply, const std::string& message = {});
    /// Looks for Ctrl-C. This is a system call, so it is not made for every instruction.
    bool poll();
    void report_exit(int code);
    /// The reply to a packet that does not resume the processor.
    std::string answer(std::string_view packet);

    bool connected() const { return link_.connected(); }
    bool has_watchpoints() const { return !watchpoints_.empty(); }
    bool stepping() const { return steps_left_.has_value(); }
    bool killed() const { return killed_; }

private:
    /// The type of a Z packet.
    enum point_type : std::uint32_t { software_break, hardware_break, write_watch, read_watch, access_watch };

    bool resume(std::string_view packet);
    std::string answer_registers(char command, std::string_view arguments);
    std::string answer_memory(char command, std::string_view arguments);
    std::string answer_query(std::string_view query);
    std::string answer_monitor(const std::string& command);
    std::string change_point(bool adding, std::string_view arguments);

    gdb_link link_;
    debug_target& target_;
    std::set<std::pair<std::uint32_t, std::uint32_t>> breakpoints_;                 ///< Address and type
    std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> watchpoints_; ///< Address, length and type
    std::string reason_;
    std::optional<unsigned> steps_left_;
    bool running_ = false; ///< gdb is waiting to hear of a stop.
    bool break_requested_ = false;
    bool killed_ = false;
};

} // namespace afesim::cortex_m
