#pragma once

#include <csetjmp>
#include <cstdio>

namespace afesim::io {

/// libpng and libjpeg report an error through a callback that must not return, and an exception may not cross their C
/// frames. The callback calls spring(), which makes the enclosing attempt() return false.
class error_trap {
public:
    /// The calls must not create an object that has a destructor.
    template <class Calls>
    bool attempt(const Calls& calls) {
        if (setjmp(landing_) != 0) return false;
        calls();
        return true;
    }

    [[noreturn]] void spring(const char* message) {
        std::snprintf(message_, sizeof message_, "%s", message);
        std::longjmp(landing_, 1);
    }

    const char* message() const { return message_; }

private:
    std::jmp_buf landing_{};
    char message_[256]{};
};

} // namespace afesim::io
