#!/bin/bash
# Fails if a page links to a file or a heading that does not exist, if a source file names a page that does not, or if
# nothing shows a picture.
set -euo pipefail
cd "$(dirname "$0")/../../.."
mapfile -t pages < <(echo README.md && find docs third_party platforms tb -name '*.md')
status=0

complain() {
    echo "$1" >&2
    status=1
}

prose() { awk '/^```/ { inside = !inside; next } !inside' "$1"; }

# As GitHub makes them.
anchors() { prose "$1" | sed -nE '/^#+ / { s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/; p }'; }

for page in "${pages[@]}"; do
    while IFS='#' read -r file anchor; do
        target=${file:+$(dirname "$page")/$file}
        target=${target:-$page}
        if [[ ! -e $target ]]; then
            complain "$page: there is no $target"
        elif [[ -n $anchor ]] && ! grep -qxF -- "$anchor" <<<"$(anchors "$target")"; then
            complain "$page: $target has no heading #$anchor"
        fi
    done < <(prose "$page" | grep -oP '(\]\(|src=")\K(?!https?:)[^)"]+')
done

while IFS=: read -r source page; do
    [[ -e $page ]] || complain "$source: there is no $page"
done < <(grep -rIoP --exclude='*.md' '\bdocs/[a-z0-9_/-]+\.md' CMakeLists.txt models platforms scripts tb third_party)

while read -r picture; do
    grep -qF "${picture#docs/}" "${pages[@]}" || complain "no page shows $picture"
done < <(find docs/images -type f)
exit $status
