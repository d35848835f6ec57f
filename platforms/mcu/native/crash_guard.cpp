#include "platforms/mcu/native/crash_guard.hpp"

#include <afesim/core/detail/parameter.hpp>

#include <fmt/core.h>

#include <array>
#include <csetjmp>
#include <csignal>
#include <sys/time.h>
#include <ucontext.h>

namespace afesim::mcu {
namespace {

constexpr std::array guarded_signals{SIGSEGV, SIGBUS, SIGILL, SIGTRAP, SIGFPE, SIGABRT, SIGVTALRM};
constexpr int ticks_in_hang_limit = 4;

struct {
    bool installed = false;
    std::array<struct sigaction, guarded_signals.size()> earlier_actions{};
    stack_t earlier_stack{};
    std::array<char, 256 * 1024> stack{}; // The firmware's own may be what overflowed.
    sigjmp_buf escape{};
    volatile std::sig_atomic_t in_firmware = 0;
    volatile std::sig_atomic_t ticks = 0;
    volatile std::sig_atomic_t caught = 0;
    const void* volatile code = nullptr;
    const void* volatile address = nullptr;
} guard;

/// The instruction that a signal interrupted; or, if that was a call to `bad_address`, its caller.
const void* code_to_blame([[maybe_unused]] const ucontext_t& context, [[maybe_unused]] const void* bad_address) {
    // NOLINTBEGIN(performance-no-int-to-ptr)
#if defined(__linux__) && defined(__x86_64__)
    const auto* counter = reinterpret_cast<const void*>(context.uc_mcontext.gregs[REG_RIP]);
    return counter != bad_address ? counter : *reinterpret_cast<const void* const*>(context.uc_mcontext.gregs[REG_RSP]);
#elif defined(__linux__) && defined(__aarch64__)
    const auto* counter = reinterpret_cast<const void*>(context.uc_mcontext.pc);
    return counter != bad_address ? counter : reinterpret_cast<const void*>(context.uc_mcontext.regs[30]);
#else
    return nullptr;
#endif
    // NOLINTEND(performance-no-int-to-ptr)
}

void on_guarded_signal(int number, siginfo_t* details, void* context) {
    if (number == SIGVTALRM) {
        guard.ticks = guard.ticks + 1;
        if (!guard.in_firmware || guard.ticks <= ticks_in_hang_limit) return;
    } else if (!guard.in_firmware) {
        end_guard();
        std::raise(number);
        return;
    }
    guard.in_firmware = 0;
    guard.caught = number;
    guard.address = number == SIGSEGV || number == SIGBUS ? details->si_addr : nullptr;
    guard.code = code_to_blame(*static_cast<const ucontext_t*>(context), guard.address);
    siglongjmp(guard.escape, 1);
}

void tick_every(picoseconds period) {
    const timeval interval{period / 1000_ms, period % 1000_ms / 1_us};
    const itimerval timer{interval, interval};
    setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

void begin_guard(picoseconds hang_limit) {
    stack_t stack{};
    stack.ss_sp = guard.stack.data();
    stack.ss_size = guard.stack.size();
    sigaltstack(&stack, &guard.earlier_stack);

    struct sigaction action {};
    action.sa_sigaction = on_guarded_signal;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART;
    for (std::size_t i = 0; i < guarded_signals.size(); ++i)
        sigaction(guarded_signals[i], &action, &guard.earlier_actions[i]);
    guard.installed = true;
    tick_every(hang_limit / ticks_in_hang_limit);
}

std::string cause_of_crash(picoseconds hang_limit) {
    switch (guard.caught) {
    case SIGVTALRM:
        return fmt::format("it ran for {} of real time (firmware.hang_limit) without touching the board, so simulated "
                           "time stood still; a loop that waits must call board_wait_for_interrupt",
                           detail::time_text(hang_limit));
    case SIGILL:
    case SIGTRAP: return "undefined instruction";
    case SIGFPE: return "arithmetic fault, such as a division by zero";
    case SIGABRT: return "it aborted";
    default: return fmt::format("bus fault: access to {:#010x}", reinterpret_cast<std::uintptr_t>(guard.address));
    }
}

} // namespace

void set_in_firmware(bool inside) {
    guard.ticks = 0;
    guard.in_firmware = inside;
}

void end_guard() {
    if (!guard.installed) return;
    guard.installed = false;
    tick_every(0);
    for (std::size_t i = 0; i < guarded_signals.size(); ++i)
        sigaction(guarded_signals[i], &guard.earlier_actions[i], nullptr);
    sigaltstack(&guard.earlier_stack, nullptr);
}

std::optional<crash> call_guarded(const std::function<void()>& firmware, picoseconds hang_limit) {
    begin_guard(hang_limit);
    if (sigsetjmp(guard.escape, 1) != 0) {
        end_guard();
        return crash{cause_of_crash(hang_limit), guard.code};
    }
    set_in_firmware(true);
    firmware();
    set_in_firmware(false);
    end_guard();
    return std::nullopt;
}

} // namespace afesim::mcu
