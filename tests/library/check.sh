#!/bin/sh
# Checks the libraries as a user's build meets them. Usage: check.sh BUILD [threads]
set -eu

build=$(cd "$1" && pwd)
programs=$build/tests/library
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export EDT_HOME="$scratch/state" EDT_TASK=library EDT_LINK_EDTPAR='*DUMMY'
# Without TZ, glibc's tzset() frees and allocates under a lock that ThreadSanitizer cannot see.
export TZ=UTC

expect() {
    if [ "$2" != "$3" ]; then
        printf '%s: got\n%s\nwanted\n%s\n' "$1" "$2" "$3" >&2
        exit 1
    fi
}

# Names with two underscores in front are those of the compiler and of sanitizers.
exported() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 && $3 !~ /^__/ { print $3 }' | sort
}

check_symbols() {
    declared=$(sed -n 's/^EDT_API .*\(edt_[a-z_]*\)(.*/\1/p' include/edt/*.h | sort)
    expect 'symbols of libedt.a' "$(exported "$build/libedt.a")" "$declared"
    expect 'symbols of libedt.so' "$(exported -D "$build/libedt.so")" "$declared"
    expect 'symbols of edt' "$(exported -D "$build/edt" | grep '^edt_')" "$declared"
}

check_dependencies() {
    dynamic=$(readelf -d "$build/libedt.so")
    expect soname "$(echo "$dynamic" | sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p')" libedt.so.1
    expect 'terminal libraries' "$(echo "$dynamic" | grep -E 'curses|tinfo|libedit')" ''
}

check_examples() {
    for program in embed-static embed-shared embed-c++; do
        expect $program "$(LD_LIBRARY_PATH=$build "$programs/$program" neap spring ebb)" \
            "$(printf 'ebb\nneap\nspring\n3 words')"
    done
    cp "$programs/total.so" .
    expect total "$(printf '%s\n' 12 30 "@USE COMMAND='*',ENTRY=*,MODLIB=total.so" '*total' \
        '@PRINT $ N' | "$build/edt")" 'TOTAL 42'
}

if [ "${2-}" != threads ]; then
    check_symbols
    check_dependencies
    (cd "$scratch" && check_examples)
fi
cd "$scratch"
"$programs/threads"
echo "libedt: all checks passed"
