#!/bin/bash
# Builds everything with clang++, AddressSanitizer and UBSan in build-sanitize, and runs the tests, or with `fuzz SECONDS`
# each libFuzzer target. Other arguments go to ctest. This takes too long for CI.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-14-dev
# SystemC 2.3.4 switches stacks in a way that AddressSanitizer's fake stacks cannot follow.
export ASAN_OPTIONS=detect_stack_use_after_return=0 UBSAN_OPTIONS=print_stacktrace=1

build() {
    local flags="-O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
    CC=clang CXX=clang++ cmake -B build-sanitize -G Ninja --log-level=NOTICE -DCMAKE_BUILD_TYPE=None -DAFESIM_TESTS=ON \
        -DCMAKE_C_FLAGS="$flags" -DCMAKE_CXX_FLAGS="$flags" "$1"
    cmake --build build-sanitize --parallel "${JOBS:-$(nproc)}"
}

if [[ ${1:-} != fuzz ]]; then
    build -DAFESIM_FUZZ=OFF
    # The package tests build without the sanitizers, and the docs' commands run at full size.
    exec ctest --test-dir build-sanitize --parallel "${JOBS:-$(nproc)}" --output-on-failure -E '^(package|docs):' "$@"
fi

build -DAFESIM_FUZZ=ON
for inputs in tb/fuzz/inputs/*/; do
    name=$(basename "$inputs")
    mkdir -p "build-sanitize/corpus/$name"
    # With this many branches, the entropic schedule takes as long as the parsers do.
    "build-sanitize/tb/fuzz/fuzz_$name" -entropic=0 -max_total_time="${2:-180}" -timeout=20 -rss_limit_mb=4096 \
        -verbosity=0 -artifact_prefix="$inputs" "build-sanitize/corpus/$name" "$inputs"
done
