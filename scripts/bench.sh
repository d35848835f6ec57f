#!/bin/bash
# Measures afesim beside the baselines, in one run. It takes up to half an hour, on an otherwise idle machine.
# Arguments choose parts: line, pin, firmware, waiting, stm32, sweep, scaling, reader.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh
source scripts/build.sh

install_missing "${build_packages[@]}" "${bench_packages[@]}"
configure_release -DAFESIM_CLI=ON -DAFESIM_TESTS=ON
cmake --build build --parallel "$(nproc)" \
    --target afesim auto_exposure_elf waiting_elf stm32_waiting bench_textbook_pin bench_kernel_floor bench_vcd_reader
# Debian's own Python is the one that has Debian's NumPy.
/usr/bin/python3 tb/bench/speed.py build "$@"
