#!/bin/bash
# Usage: check_includes.sh SOURCE_FOLDER. Prints each include that points the wrong way, and fails if there is one.
set -euo pipefail
cd "$1"
status=0

# forbid FOLDER PATTERN ALLOWED RULE
forbid() {
    if grep -rnE "^\s*#\s*include\s*($2)" "$1" | grep -vE "include\s*($3)"; then
        echo "^ $4"
        status=1
    fi
}

nothing='\s$'
for folder in models/*/; do
    name=$(basename "$folder")
    forbid "$folder" '<afesim/' "<afesim/(core|$name)/" "models/$name may include only core and itself"
done
for folder in models/afe/*/; do
    name=$(basename "$folder")
    forbid "$folder" '<afesim/afe/[^/]+/' "<afesim/afe/(detail|$name)/" "what chips share belongs in afe/detail"
done
forbid models '"|<(platforms|tb)/|<.*\.\./' "$nothing" "models include only <afesim/...> and system headers"
forbid models '<(fmt|boost|nlohmann|toml\+\+)/' "$nothing" "models depend only on SystemC and Highway"
forbid platforms '["<](tb/|.*\.\./)' "$nothing" "platforms include by full path, and nothing of the tests"

# tsort names the folders of a circle, and fails.
grep -rE '^#include "platforms/' platforms |
    sed -E 's|^platforms/([^/]+)/.*#include "platforms/([^/]+)/.*|\1 \2|' | grep -v '^imager mcu$' | tsort >/dev/null || status=1

exit "$status"
