#!/usr/bin/env bash
# Makes the pictures of the README and of docs/troubleshooting.md again; the latter with the commands beside them.
# Usage: scripts/update-pictures.sh [build folder]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "${1:-$root/build}" && pwd)
cd "$root"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p docs/images/mistakes

# shellcheck disable=SC2016 # The page's own $M and backquotes.
while read -ra words; do
    name=$(basename "${words[0]}" .toml)
    words=("${words[@]/#\$M/platforms/firmware/examples/mistakes}")
    # Status 1 is firmware that reports its own failure, after the picture.
    "$build/afesim" run "${words[@]/#build/$build}" --out "$work/$name" >"$work/log" 2>&1 || (($? == 1)) || {
        cat "$work/log" >&2
        exit 1
    }
    # A palette keeps the files small.
    convert "$work/$name"/image-*.png +dither -colors 255 -strip "png8:docs/images/mistakes/$name.png"
done < <(grep -oP '`build/afesim run \K\$M/[^`]+' docs/troubleshooting.md)

readme_picture() {
    "$build/afesim" run camera-cxd3301r --out "$work/$1" "${@:2}" >/dev/null
    convert "$work/$1/image-0000.png" -resize 400x +dither -colors 255 -strip "png8:docs/images/$1.png"
}
readme_picture chart
readme_picture chart-clamp-on-lit-pixels --set timing.clpob.from=active+100 --set timing.clpob.to=active+140
