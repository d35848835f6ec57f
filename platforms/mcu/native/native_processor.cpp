#include "platforms/mcu/native/native_processor.hpp"

#include "platforms/mcu/native/crash_guard.hpp"

#include <fmt/core.h>

#include <dlfcn.h>
#include <filesystem>
#include <optional>
#include <utility>

namespace afesim::mcu {
namespace {

/// About what the few instructions around an access take on the Cortex-M.
constexpr int clocks_per_native_access = 5;
constexpr std::size_t native_stack_bytes = std::size_t{8} << 20;

/// What a library's destructors find when the process ends.
constexpr afesim_host_port absent_board{nullptr, [](void*, const void*, std::uint32_t) { return std::uint32_t{0}; },
                                        [](void*, const void*, std::uint32_t, std::uint32_t) {},
                                        [](void*, const void*) {}, [](void*, const void*, bool) { return false; }};

} // namespace

template <class Action>
auto native_processor::serve(void* self, const void* caller, Action action) {
    set_in_firmware(false);
    auto& core = *static_cast<native_processor*>(self);
    core.caller_ = caller;
    const auto result = action(core);
    core.take_interrupts();
    core.return_to_firmware();
    return result;
}

native_processor::native_processor(const sc_core::sc_module_name& name, processor_setup setup, native_program program)
    : processor(name, std::move(setup), cortex_m4, native_stack_bytes), program_(std::move(program)) {
    port_.context = this;
    port_.read32 = [](void* self, const void* caller, std::uint32_t address) {
        return serve(self, caller, [=](auto& core) { return core.transfer(tlm::TLM_READ_COMMAND, address, 0); });
    };
    port_.write32 = [](void* self, const void* caller, std::uint32_t address, std::uint32_t value) {
        serve(self, caller, [=](auto& core) { return core.transfer(tlm::TLM_WRITE_COMMAND, address, value); });
    };
    port_.wait_for_interrupt = [](void* self, const void* caller) {
        serve(self, caller, [](native_processor& core) {
            core.wait(core.access_time());
            while (core.interrupts_.next() == nvic::none) core.wait(core.interrupts_.woken());
            return true;
        });
    };
    port_.mask_interrupts = [](void* self, const void* caller, bool masked) {
        return serve(self, caller, [=](native_processor& core) {
            core.wait(core.access_time());
            return std::exchange(core.masked_, masked);
        });
    };
}

native_processor::~native_processor() {
    end_guard();
    program_.attach(&absent_board);
}

void native_processor::run() {
    const auto call_firmware = [this] {
        return_to_firmware();
        const int exit_code = program_.run();
        set_in_firmware(false);
        wait(access_time());
        if (halted_) return;
        halt(exit_code);
        if (on_exit) on_exit(exit_code);
    };
    if (const std::optional<crash> crashed = call_guarded(call_firmware, program_.hang_limit)) {
        if (crashed->code) caller_ = crashed->code;
        fail(crashed->cause);
    }
}

std::uint32_t native_processor::transfer(tlm::tlm_command command, std::uint32_t address, std::uint32_t value) {
    sc_core::sc_time delay = access_time();
    const std::string problem = access(command, address, 4, value, delay);
    if (delay != sc_core::SC_ZERO_TIME) wait(delay);
    if (halted_) return value;
    if (!problem.empty())
        fail(problem);
    else if (control_.registers.reset != reset_request::none)
        fail("it asked for a reset, which only a Cortex-M image can have");
    return value;
}

sc_core::sc_time native_processor::access_time() const { return clock_period() * clocks_per_native_access; }

void native_processor::take_interrupts() {
    while (const unsigned exception = interrupts_.next({masked_})) {
        const unsigned interrupted = interrupts_.running;
        interrupts_.enter(exception);
        wait(access_time());
        return_to_firmware();
        if (program_.handle_exception) program_.handle_exception(exception);
        set_in_firmware(false);
        // A line that the handler's last write lowers may take a delta cycle to fall.
        if (interrupts_.line_is_high(exception)) wait(clock_period());
        interrupts_.leave(exception);
        interrupts_.running = interrupted;
    }
}

void native_processor::return_to_firmware() {
    // C code cannot be unwound, so a halted program stays where it is: a thread without sensitivity never wakes.
    while (halted_) wait();
    // Another processor may have run the same code meanwhile.
    program_.attach(&port_);
    set_in_firmware(true);
}

void native_processor::halt(int) {
    halted_ = true;
    end_guard();
}

std::string native_processor::position() const {
    Dl_info place{};
    if (!caller_ || dladdr(caller_, &place) == 0) return fmt::format("pc {}", caller_);
    const auto offset_from = [this](const void* base) {
        return static_cast<const char*>(caller_) - static_cast<const char*>(base);
    };
    const std::string file = std::filesystem::path(place.dli_fname).filename().string();
    const std::string counter = fmt::format("pc {}+{:#x}", file, offset_from(place.dli_fbase));
    return place.dli_sname ? fmt::format("{} in {}+{:#x}", counter, place.dli_sname, offset_from(place.dli_saddr))
                           : counter;
}

} // namespace afesim::mcu
