#pragma once

#include <systemc>

#include <functional>

/// Goes before SC_METHOD or SC_THREAD, in the class or in the function. SystemC 2.3 needs SC_HAS_PROCESS there, and
/// SystemC 3 warns of it.
#if SC_VERSION_MAJOR < 3
#define AFESIM_HAS_PROCESS(module) SC_HAS_PROCESS(module)
#else
#define AFESIM_HAS_PROCESS(module) static_assert(true)
#endif

namespace afesim::detail {

/// A method process for what is no module. Without a trigger it runs once at first, and must call next_trigger.
void spawn_method(const char* name, std::function<void()> body, const sc_core::sc_event* trigger = nullptr);

} // namespace afesim::detail
