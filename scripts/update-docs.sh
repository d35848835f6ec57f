#!/usr/bin/env bash
# Rewrites the generated parts of the docs, or with --check only compares them.
# Usage: scripts/update-docs.sh [--check] [path of afesim]
#
# A part runs from a line `<!-- generated: afesim WORDS -->` to a line `<!-- end -->`, and holds that command's output.
set -euo pipefail

check=false
if [[ ${1:-} == --check ]]; then
    check=true
    shift
fi
root=$(cd "$(dirname "$0")/.." && pwd)
afesim=${1:-$root/build/afesim}

regenerate() {
    local line words generated=false
    while IFS= read -r line; do
        [[ $line == '<!-- end -->' ]] && generated=false
        $generated || printf '%s\n' "$line"
        if [[ $line =~ ^'<!-- generated: afesim '(.*)' -->'$ ]]; then
            read -ra words <<<"${BASH_REMATCH[1]}"
            "$afesim" "${words[@]}" || return
            generated=true
        fi
    done <"$1"
}

status=0
while IFS= read -r page; do
    text=$(regenerate "$page")
    if ! $check; then
        printf '%s\n' "$text" >"$page"
    elif ! diff -u "$page" - <<<"$text"; then
        echo "$page is out of date: run scripts/update-docs.sh" >&2
        status=1
    fi
done < <(grep -rl --include='*.md' '^<!-- generated: afesim ' "$root/docs")
exit $status
