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

# may_include FOLDER OTHERS: the arrows of docs/architecture.md.
may_include() {
    forbid "platforms/$1" '"platforms/|<afesim/platforms' "(\"|<afesim/)platforms/($1|$2)/" \
        "platforms/$1 may include only itself and ${2//|/, }"
}
may_include io io
may_include firmware firmware
may_include imager io
may_include camera 'imager|io'
may_include scanner 'imager|io'
may_include mcu 'imager|io'
forbid platforms/examples '"platforms/|<afesim/.*detail/' "$nothing" "examples include only the public headers"
for header in platforms/platforms.hpp platforms/{imager,camera,scanner}/*.hpp; do
    forbid "$header" '"|<(fmt|afesim_fw)/|<afesim/platforms/.*detail/' "$nothing" "that header is not installed"
done

if grep -rnE '\bsc_(start|pause|stop)\(' models platforms/{imager,camera,scanner,mcu,io}; then
    echo "^ only the command runs the kernel"
    status=1
fi

exit "$status"
