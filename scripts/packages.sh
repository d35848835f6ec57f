# shellcheck shell=bash
# The Debian 12 packages that the project needs, and a function that installs the missing ones. To be sourced.
# shellcheck disable=SC2034

build_packages=(
    g++ cmake ninja-build pkg-config
    libsystemc-dev libhwy-dev
    libboost-program-options-dev libfmt-dev libtomlplusplus-dev nlohmann-json3-dev zlib1g-dev
    libpng-dev libtiff-dev libjpeg-dev libexif-dev libcfitsio-dev
    liblcms2-dev libzip-dev verilator
    libunicorn-dev libelf-dev
)

test_packages=(
    gcc-arm-none-eabi libnewlib-arm-none-eabi gdb-multiarch qemu-system-arm
    catch2 git jq dpkg-dev file libxml2-utils
    sigrok-cli gtkwave libraw-bin ngspice iverilog imagemagick libtiff-tools fitsverify
    chromium slurmctld slurmd slurm-client munge
)

bench_packages=("${test_packages[@]}" python3-numpy)

lint_packages=(clang-format clang-tidy shellcheck flake8 mypy)

install_missing() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system. Please provide the equivalents of: $*" >&2
        return 0
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}
