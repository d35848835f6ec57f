#pragma once

#include <stdexcept>

namespace afesim::io {

/// Something the user gave cannot be used. The message names the file, line or key, and the cause. Exit status 2.
struct input_error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A key is unknown, or its value is wrong whatever the other keys are.
struct setting_error : input_error {
    using input_error::input_error;
};

/// A result cannot be stored. The message names the path and the cause. Exit status 2.
struct output_error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace afesim::io
