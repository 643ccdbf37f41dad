#!/bin/sh
# Checks that a folder of src/ includes only itself and the layers beneath it, and that only
# src/front knows the terminal's libraries.
# usage: layers.sh LAYER...   (from the bottom up)
set -eu
faults=$(
    allowed=
    for layer; do
        allowed="$allowed${allowed:+|}$layer"
        grep -rnE '^#include "[a-z]+/' "src/$layer" | grep -vE "#include \"($allowed|edt)/" || true
    done
    for folder in src/*/; do
        case " $* " in
        *" $(basename "$folder") "*) ;;
        *) echo "$folder is no layer" ;;
        esac
    done
    grep -rnE '^#include <(n?curses|term|histedit|editline)' src | grep -v '^src/front/' || true
)
[ -z "$faults" ] || {
    echo "These break the order of the layers:"
    echo "$faults"
    exit 1
}
