#!/bin/bash
# Installs what the tests need, builds everything and runs them. Arguments go to ctest, such as `-R cxd3301r`.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh
source scripts/build.sh

install_missing "${build_packages[@]}" "${test_packages[@]}"
build_release -DAFESIM_CLI=ON -DAFESIM_TESTS=ON -DAFESIM_WERROR=ON -DAFESIM_UNITY=ON
echo "Built after $SECONDS s"
ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
