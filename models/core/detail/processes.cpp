#include <afesim/core/detail/processes.hpp>

#include <sysc/kernel/sc_spawn.h>

#include <utility>

namespace afesim::detail {

void spawn_method(const char* name, std::function<void()> body, const sc_core::sc_event* trigger) {
    sc_core::sc_spawn_options options;
    options.spawn_method();
    if (trigger != nullptr) {
        options.set_sensitivity(trigger);
        options.dont_initialize();
    }
    sc_core::sc_spawn(std::move(body), sc_core::sc_gen_unique_name(name), &options);
}

} // namespace afesim::detail
