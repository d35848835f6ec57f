# shellcheck shell=bash
# To be sourced, from the top of the source tree.

# Configures build/, optimised, with the given CMake options.
configure_release() {
    # Unlike -G, the variable yields to the generator of a build folder that exists.
    local generator="Unix Makefiles"
    if command -v ninja >/dev/null; then generator=Ninja; fi
    CMAKE_GENERATOR=$generator cmake -B build -DCMAKE_BUILD_TYPE=Release -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
        --log-level=NOTICE "$@"
}

build_release() {
    configure_release "$@"
    cmake --build build --parallel "$(nproc)"
}
