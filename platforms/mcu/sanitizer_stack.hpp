#pragma once

#include <cstddef>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define AFESIM_ADDRESS_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(AFESIM_ADDRESS_SANITIZER)
#define AFESIM_ADDRESS_SANITIZER
#endif

#ifdef AFESIM_ADDRESS_SANITIZER
#include <pthread.h>
#include <sanitizer/common_interface_defs.h>
#include <sanitizer/lsan_interface.h>
#endif

namespace afesim::mcu {

/// SystemC 2.3.4 comes back from its threads without giving AddressSanitizer the main stack's bounds, and the next
/// exception then causes false reports. This gives them. In any other build it does nothing.
inline void tell_sanitizer_of_main_stack() {
#ifdef AFESIM_ADDRESS_SANITIZER
    pthread_attr_t thread;
    if (pthread_getattr_np(pthread_self(), &thread) != 0) return;
    void* bottom = nullptr;
    size_t size = 0;
    pthread_attr_getstack(&thread, &bottom, &size);
    pthread_attr_destroy(&thread);
    __sanitizer_start_switch_fiber(nullptr, bottom, size);
    __sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr);
#endif
}

/// LeakSanitizer does not search a SystemC thread's stack, so what a halted processor holds there would count as lost.
/// To be called as the thread begins.
inline void tell_sanitizer_of_thread_stack([[maybe_unused]] std::size_t bytes) {
#ifdef AFESIM_ADDRESS_SANITIZER
    __lsan_register_root_region(static_cast<const char*>(__builtin_frame_address(0)) - bytes, bytes);
#endif
}

} // namespace afesim::mcu
