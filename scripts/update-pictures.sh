#!/usr/bin/env bash
# Makes the pictures in docs/images again.
# Usage: scripts/update-pictures.sh [build folder]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "${1:-$root/build}" && pwd)
images=$root/docs/images
mistakes=$root/platforms/firmware/examples/mistakes
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Status 1 is firmware that reports its own failure, after the picture.
run() {
    "$build/afesim" run "$@" --out out >log 2>&1 || (($? == 1)) || {
        cat log >&2
        exit 1
    }
}

# A palette keeps the files small.
save_picture() { convert out/image-*.png "${@:2}" +dither -colors 255 -strip "png8:$images/$1.png"; }

# save_drawing NAME HEADING: the first drawing under that heading of the report.
save_drawing() {
    sed -n "/<h2>$2</,/<\/svg>/ p" out/report.html | sed -n '/<svg/,$ { s/.*<svg/<svg/; p }' >"$images/$1.svg"
}

for example in "$mistakes"/*.toml "$mistakes"/right/{camera-cxd3301r,scanner-ccd}.toml; do
    firmware=$(sed -n 's/.*Run it with the firmware \(\w*\);.*/\1/p' "$example")
    run "$example" ${firmware:+--firmware "$build/firmware/$firmware.so"}
    save_picture "mistakes/$(basename "$example" .toml)"
done

run camera-cxd3301r --set timing.clpob.from=active+100 --set timing.clpob.to=active+140
save_picture chart-clamp-on-lit-pixels -resize 400x
run camera-cxd3301r --set timing.xshd.start=52%
save_drawing report-video 'Video and sampling'
save_drawing report-edges 'Offending edges'

awk '/^```/ { if (inside) exit; inside = $0 == "```toml"; next } inside' "$root/docs/sweeps.md" >mine.toml
"$build/afesim" sweep mine.toml --scene flat:0.5 --out window \
    --vary timing.shr.start=16%:44%:2% --vary timing.shd.start=58%:86%:2% \
    --require 'window_margin_ns>=0' --maximise window_margin_ns >log
cp window/sweep.svg "$images/sampling-window.svg"
