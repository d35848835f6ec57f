#!/bin/bash
# Usage: user_platform_test.sh PROJECT_FOLDER BUILD_FOLDER
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cmake --install "$2" --prefix "$scratch/installed" >/dev/null
cmake -S "$1" -B "$scratch/user" -DCMAKE_PREFIX_PATH="$scratch/installed"
cmake --build "$scratch/user"
"$scratch/user/user_platform"
