#!/bin/bash
# Usage: package_test.sh find_package|add_subdirectory|fetch_content|deb SOURCE_FOLDER BUILD_FOLDER
set -euo pipefail
way=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Configures a user's project as on a machine without the command line's dependencies.
configure() {
    local package hidden=()
    for package in Boost Catch2 fmt JPEG nlohmann_json PNG TIFF tomlplusplus ZLIB; do
        hidden+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
    done
    cmake -B user --no-warn-unused-cli "${hidden[@]}" -S "$@"
}

build_and_run() {
    cmake --build user
    user/chip_bench
}

test_find_package() {
    cmake --install "$build" --prefix "$scratch/installed" >/dev/null
    mv installed moved
    # Debian's SystemC is built as C++17, and checks its user's standard at link time.
    configure moved/share/doc/afesim/examples/chip_bench -DCMAKE_PREFIX_PATH="$scratch/moved" -DCMAKE_CXX_STANDARD=20
    grep -q "^afesim_DIR:PATH=$scratch/moved" user/CMakeCache.txt || fail "another afesim was found"
    build_and_run
}

# The example SoC's memory must hold what the command writes.
test_soc() {
    local kind preset file
    cmake --install "$build" --prefix "$scratch/installed" >/dev/null
    cmake -B user -S installed/share/doc/afesim/examples/soc -DCMAKE_PREFIX_PATH="$scratch/installed"
    cmake --build user
    while read -r kind preset file; do
        "user/${kind}_soc" | tee log
        grep -q 'with CAPTURE.STATUS 1$' log || fail "the $kind did not interrupt with DONE"
        installed/bin/afesim run "$preset" --set sensor.width=640 --out command
        compare -metric AE "out/$file" command/raw-0000.tif null: || fail "the $kind's frame is not the command's"
        [[ $(ldd "user/${kind}_soc") != *unicorn* ]] || fail "the library links Unicorn"
    done <<<$'camera camera-cxd3301r camera.pgm\nscanner scanner-xrd9825 scanner.ppm'
}

# It only configures: from there on it is the same build as in test_fetch_content.
test_add_subdirectory() {
    configure "$source/tb/system/package/embedding" -DAFESIM_FOLDER="$source"
    grep -q '^CMAKE_BUILD_TYPE:STRING=$' user/CMakeCache.txt || fail "afesim set the user's build type"
    cmake --install user --prefix "$scratch/installed"
    [[ ! -e installed ]] || fail "afesim added to the user's installation"

    cmake -B with_dependencies -S "$source/tb/system/package/embedding" -DAFESIM_FOLDER="$source" | tee log
    grep -q 'afesim::platforms is there' log || fail "afesim::platforms is missing, though its dependencies are not"
}

# A repository of its own, because the source tree may not be one, or may have changes that are not committed.
test_fetch_content() {
    export GIT_CONFIG_GLOBAL=/dev/null
    git init -q -b main origin
    cp -r "$source"/{CMakeLists.txt,models,platforms,scripts,third_party} origin
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test@example.invalid commit -q -m "Add afesim"
    configure "$source/tb/system/package/embedding" -DAFESIM_URL="file://$scratch/origin"
    build_and_run
}

test_deb() {
    local file package depends
    cpack --config "$build/CPackConfig.cmake" -B "$scratch"
    dpkg-deb --extract afesim_*.deb root
    for file in bin/afesim libafesim_{models,platforms}.a include/afesim/platforms.hpp include/afesim/afesim.hpp cmake/afesim/afesim-config.cmake; do
        [[ -n $(find root/usr -path "*/$file") ]] || fail "the package lacks $file"
    done
    depends=$(dpkg-deb --field afesim_*.deb Depends)
    echo "Depends: $depends"
    for package in libsystemc-dev libhwy-dev pkg-config libpng libtiff libjpeg libexif libstdc++; do
        [[ $depends == *"$package"* ]] || fail "the package does not depend on $package"
    done
    [[ $(root/usr/bin/afesim list) == *camera-cxd3301r* ]] || fail "the packaged command lists no presets"
}

"test_$way"
