#!/bin/bash
# Installs what the build needs, builds build/afesim and takes a picture. Arguments go to `afesim run`.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh
source scripts/build.sh

install_missing "${build_packages[@]}"
build_release -DAFESIM_CLI=ON -DAFESIM_TESTS=OFF
build/afesim run camera-cxd3301r --out out "$@"
