#pragma once

#include "tb/support/command/command.hpp"

#include <sstream>

namespace afesim::test {

/// The file endings of the kinds of firmware that this build can make and run.
#ifdef HAS_CORTEX_M_IMAGES
inline const words firmware_kinds{".so", ".elf"};
#else
inline const words firmware_kinds{".so"};
#endif

inline words example(const std::string& file) { return {"--firmware", BUILD_FOLDER "/firmware/" + file}; }

/// The names in `afesim list` that begin like this.
inline words presets_named(const std::string& prefix) {
    words found;
    std::istringstream listing(run_afesim({"list"}).out);
    for (std::string line, name; std::getline(listing, line);)
        if (std::istringstream(line) >> name && name.rfind(prefix, 0) == 0) found.push_back(name);
    return found;
}

} // namespace afesim::test
