#!/bin/bash
# Runs every linter, or those named: format, shell, python, tidy. The last needs the build that scripts/test.sh makes.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

# Prints the project's files whose names match an extended regular expression.
sources() {
    find .ci docs models platforms scripts tb -type f | sort | { grep -E "$1" || true; }
}

lint_format() {
    sources '\.(c|h|cpp|hpp)$' | xargs -d '\n' clang-format --dry-run --Werror
}

lint_shell() {
    sources '\.sh$|^\.ci/run$' | xargs -d '\n' shellcheck --external-sources
}

lint_python() {
    sources '\.py$' | xargs -r -d '\n' flake8 --max-line-length 120 &&
        sources '\.py$' | { grep -vE '(^|/)test_|_test\.py$' || true; } |
        xargs -r -d '\n' mypy --disallow-untyped-defs --ignore-missing-imports --cache-dir build/mypy
}

# Prints the C++ that the build compiles, but no generated code. Parsing headers is most of clang-tidy's time, so it takes
# whole unity units, and reports on the sources inside them through its header filter.
compiled_units() {
    local file
    sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json | sort -u | while read -r file; do
        file=$(realpath -m --relative-to=. "$file")
        case $file in *.c | */afesim_test_rtl.dir/*) ;; build/*/Unity/* | models/* | platforms/* | tb/*) echo "$file" ;; esac
    done
}

# Checks the files on standard input in parallel. Warnings are left to the compiler that builds them.
tidy_each() {
    xargs -r -d '\n' -P "$(nproc)" -I '{}' clang-tidy --quiet --config-file=.clang-tidy --extra-arg=-w '{}' "$@" 2>&1 |
        { grep -vE '^[0-9]+ warnings? generated\.$' || true; }
}

lint_tidy() {
    local status=0 c_flags=(-std=c99 -ffreestanding -Iplatforms/firmware/include)
    if [[ ! -f build/compile_commands.json ]]; then
        echo "clang-tidy needs build/compile_commands.json: run scripts/test.sh first" >&2
        return 1
    fi
    # CMake names no standard where the compiler's default is C++17 already, and clang's is not.
    # Leaving unused templates unparsed saves a quarter of the time.
    compiled_units | tidy_each -p build --extra-arg-before=-std=gnu++17 --extra-arg=-fdelayed-template-parsing ||
        status=1
    # These have builds of their own, or are cross-compiled, so the list of compiled units lacks some of them.
    sources '^platforms/examples/(chip_bench|soc)/.*\.cpp$' |
        tidy_each -- -std=c++17 -Ibuild/include -Ibuild/include_platforms -Iplatforms/firmware/include || status=1
    sources '\.c$' | { grep -vE 'cortex_m|stm32' || true; } | tidy_each -- "${c_flags[@]}" || status=1
    c_flags+=(--target=thumbv7m-none-eabi -isystem /usr/include/newlib)
    sources 'cortex_m.*\.c$' | tidy_each -- "${c_flags[@]}" || status=1
    # Code at register level makes its pointers from addresses.
    sources 'stm32.*\.c$' | tidy_each --checks=-performance-no-int-to-ptr -- "${c_flags[@]}" \
        -Iplatforms/firmware/examples/stm32f429 -DBOARD_CONTROL_BASE=0x60000000U || status=1
    return "$status"
}

install_missing "${lint_packages[@]}"
(($#)) || set -- format shell python tidy
failed=()
for linter in "$@"; do
    start=$SECONDS
    "lint_$linter" || failed+=("$linter")
    echo "lint $linter: $((SECONDS - start)) s"
done
if ((${#failed[@]})); then
    echo "Failed: ${failed[*]}" >&2
    exit 1
fi
