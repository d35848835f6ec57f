#!/bin/bash
# Runs the commands that a page shows, in a scratch folder that looks like a built source tree. Each line of the
# page's `text` blocks must be in what they print.
# Usage: run_page.sh PAGE BUILD_FOLDER
#
# Left out are commands that build or install the project, wait for a person or need a cluster; other tests cover those.
set -euo pipefail
page=$(realpath "$1")
build=$(realpath "$2")
root=$(cd "$(dirname "$0")/../../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$build" build
ln -s "$root/platforms" "$root/tb" .
export PATH="$build:$PATH"

shown_commands() {
    awk '/^```/ { inside = !inside; shell = inside && ($0 == "```" || $0 == "```sh"); next } shell' "$page" |
        sed -e ':join' -e '/\\$/ { N; s/\\\n//; b join }' |
        grep -E '^((build/)?afesim|cp|cmake -S|cmake --build my_|iverilog|vvp|jq|sigrok-cli|vcd2fst|mkdir)' |
        grep -vE -- '--gdb|--executor slurm'
}

# The files that the pages take for the reader's own.
make_stand_in() {
    local tiny=(--set sensor.width=32 --set sensor.height=8 --set timing.exposure=0.1ms)
    case $1 in
    *.png) afesim run camera-cxd3301r "${tiny[@]}" --out stand-in && cp stand-in/image-0000.png "$1" ;;
    mine.toml) awk '/^```/ { if (inside) exit; inside = $0 == "```toml"; next } inside' "$page" >"$1" ;;
    out/report.json) afesim run camera-cxd3301r "${tiny[@]}" ;;
    fpga.vcd) afesim run camera-hd49343 "${tiny[@]}" --vcd "$1" --vcd-time 0:20us --out stand-in ;;
    board.csv) printf 'Time [s],Channel 0,Channel 1,Channel 2\n0,1,0,0\n1e-6,0,0,1\n2e-6,1,0,0\n' >"$1" ;;
    scope.csv) printf 'Time,CH1\n0,2.0\n1e-5,1.9\n2e-5,2.0\n' >"$1" ;;
    esac
}

count=0
while IFS= read -r command; do
    for name in page.png a4.png photo.png mine.toml out/report.json fpga.vcd board.csv scope.csv; do
        if [[ $command =~ [\ =]$name && ! -e $name ]]; then make_stand_in "$name" >/dev/null; fi
    done
    # A sweep's many points would take minutes at full size.
    if [[ $command == *"afesim sweep camera-"* ]]; then command+=" --set sensor.height=32 --set timing.exposure=1ms"; fi
    command=${command/--seeds 200/--seeds 2}
    echo "\$ $command"
    bash -c "$command" </dev/null | tee -a printed
    count=$((count + 1))
done < <(shown_commands)
((count > 0))

while IFS= read -r line; do
    grep -qF -- "$line" printed || { echo "No command printed: $line" >&2 && exit 1; }
done < <(awk '/^```/ { inside = $0 == "```text"; next } inside' "$page")
