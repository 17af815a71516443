#!/bin/sh
# Uses an installation as an outsider would; `make installcheck` runs this.
# Usage: installcheck.sh EXAMPLE BINDIR LIBDIR INCLUDEDIR MANDIR
# The environment gives CC, CFLAGS, LDFLAGS and PKG_CONFIG.
set -eu
example=$1 bin=$2 lib=$3 include=$4 man=$5
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PKG_CONFIG_PATH="$lib/pkgconfig" LD_LIBRARY_PATH="$lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"

fail() {
    echo "installcheck: $*" >&2
    exit 1
}

# Builds the example with these flags, runs it and checks its certificate.
try_example() {
    # shellcheck disable=SC2086 # each variable is a list of words
    $CC $CFLAGS "$example" $LDFLAGS $1 -o ratio
    [ "$(./ratio gap.cert)" = "a local optimum of cost 13 and ratio 13/5" ] ||
        fail "the example gave another answer"
    "$bin/locgap-check" gap.cert >/dev/null
}

# Lists the shared library's symbols by their C names, given an option of nm.
symbols() {
    case $shared in
    *.dylib) nm -g "$1" "$shared" | awk '{ sub(/^_/, "", $NF); print $NF }' ;;
    *) nm -D "$1" "$shared" | awk '{ sub(/@.*/, "", $NF); print $NF }' ;;
    esac | sort
}

if [ -f "$lib/liblocgap.a" ]; then
    # Linkers prefer the shared library, unless the archive is named as a file.
    ln -s "$lib/liblocgap.a" .
    try_example "$($PKG_CONFIG --cflags --libs --static locgap |
        sed 's/-llocgap/liblocgap.a/')"
fi
for shared in "$lib/liblocgap.so" "$lib/liblocgap.dylib"; do
    [ -f "$shared" ] || continue
    try_example "$($PKG_CONFIG --cflags --libs locgap)"
    grep -v '^typedef' "$include/locgap.h" | grep -o 'locgap_[a-z_]*(' |
        tr -d '(' | sort -u >declared
    # musl adds _init and _fini to every library.
    symbols --defined-only | grep -vxE '_init|_fini' >exported
    diff declared exported || fail "the exports are not those of locgap.h"
    # Only a forked child that cannot start its program calls _exit.
    if symbols --undefined-only |
        grep -xE '_*(gmp_)?v?printf(_chk)?|puts|putchar|perror|_*stderrp?|exit|_Exit'; then
        fail "the library prints or exits"
    fi
done

for page in locgap locgap-verify locgap-check; do
    [ -s "$man/man1/$page.1" ] || fail "there is no man page for $page"
done
"$bin/locgap" generate ufl n=5 >gap.lg
"$bin/locgap" verify gap.lg --certificate gap.cert >/dev/null
"$bin/locgap-check" gap.cert >/dev/null
echo "installcheck: the installation works"
