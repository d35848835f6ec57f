#pragma once

#include <systemc>

#include <functional>

namespace afesim::detail {

/// Calls a user's function, and refuses by name a wait() within it. That would hold up the lines of line mode, and
/// end a method process with the kernel's own error, which names no cause.
class callback_guard {
public:
    /// To be made during elaboration, as a member of `owner`.
    explicit callback_guard(const sc_core::sc_object& owner);
    callback_guard(const callback_guard&) = delete;
    callback_guard& operator=(const callback_guard&) = delete;

    /// Does nothing if `callback` is empty. The refusal is an SC_ERROR of the type "/afesim/wait_in_callback".
    template <class Callback, class... Arguments>
    void call(const char* name, const Callback& callback, const Arguments&... arguments) {
        const auto bound = [&] { callback(arguments...); };
        if (callback) run(name, std::cref(bound)); // A copy would be allocated, once a line.
    }

private:
    void run(const char* name, const std::function<void()>& callback);
    void refuse() const;

    const sc_core::sc_object& owner_;
    const char* running_ = "";
    sc_core::sc_event yielded_; ///< Fires only if the kernel gets to run while a callback has not returned.
};

} // namespace afesim::detail
