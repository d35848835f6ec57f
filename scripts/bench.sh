#!/bin/bash
# Measures afesim beside the baselines, in one run. It takes up to half an hour, on an otherwise idle machine.
# Usage: bench.sh [--against COMMIT] [PART]...
# The parts are line, pin, signals, jitter, trace, page, firmware, waiting, stm32, sweep, scaling and reader.
# With --against, that commit is built under build/against, and the first six parts measure it too.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh
source scripts/build.sh

against=()
if [[ ${1-} == --against ]]; then
    commit=$(git rev-parse --quiet --verify --short "${2-}^{commit}") || {
        echo "--against needs a commit of this repository, and '${2-}' is none" >&2
        exit 2
    }
    shift 2
    against=(--against "$commit" "build/against/$commit/build")
fi

install_missing "${build_packages[@]}" "${bench_packages[@]}"
configure_release -DAFESIM_CLI=ON -DAFESIM_TESTS=ON
cmake --build build --parallel "$(nproc)" --target afesim auto_exposure_elf waiting_elf stm32_waiting \
    bench_textbook_pin bench_kernel_floor bench_vcd_reader bench_chip_on_signals

if ((${#against[@]})); then
    mkdir -p "build/against/$commit"
    git archive "$commit" | tar -x -C "build/against/$commit"
    bench_target=$PWD/tb/bench/chip_on_signals.cmake
    (
        cd "build/against/$commit"
        configure_release -DAFESIM_CLI=ON -DCMAKE_PROJECT_afesim_INCLUDE="$bench_target"
        cmake --build build --parallel "$(nproc)" --target afesim bench_chip_on_signals
    )
fi

# Debian's own Python is the one that has Debian's NumPy.
/usr/bin/python3 tb/bench/speed.py build "${against[@]}" "$@"
