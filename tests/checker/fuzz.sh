#!/bin/sh
# Fuzzes the checker under ASan and UBSan, starting from the sample
# certificates.  Needs clang with libFuzzer.
# Usage: fuzz.sh FOLDER [SECONDS]; the corpus and any findings stay in FOLDER.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
top=$here/../..
work=${1:?usage: fuzz.sh FOLDER [SECONDS]}
seconds=${2:-600}

set --
for file in "$top"/checker/*.c "$top"/checker/*/*.c; do
    [ "${file##*/}" = main.c ] || set -- "$@" "$file"
done
mkdir -p "$work/corpus"
# No sample has these kinds of distance.
sed 's/^metric.*/metric great-circle/' "$here/samples/center.cert" >"$work/corpus/globe"
sed 's/^metric.*/precision double/' "$here/samples/center.cert" >"$work/corpus/double"
"${CLANG:-clang}" -std=c11 -O1 -g -I"$top" -fno-sanitize-recover=all \
    -fsanitize=fuzzer,address,undefined "$@" "$here/host.c" "$here/fuzz.c" \
    -lgmp -o "$work/fuzz-checker"
cd "$work"
# The samples' folder includes those of families and of bounds.
exec ./fuzz-checker -max_total_time="$seconds" -max_len=3000 -timeout=120 \
    corpus "$here/samples" "$here/../variants/version-1"
