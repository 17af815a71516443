#!/bin/sh
# Runs a sweep or a hunt in shards through GNU parallel, and merges them.
#
#     parallel.sh 8 results.csv sweep red-blue p=1..4 l=2..200
#     parallel.sh 8 worst.lg hunt --problem k-median --k 5 --rounds 400
#
# Run it again after a failure or a kill: finished shards are kept, and those of
# a sweep resume.  For other machines, which must share this folder and have
# locgap, set PARALLEL='--sshloginfile hosts --workdir .'.
set -eu

if [ $# -lt 4 ]; then
    echo "usage: $0 SHARDS OUTPUT sweep|hunt ARGUMENT..." >&2
    exit 2
fi
shards=$1 output=$2
shift 2
parts=$output.shards
if [ "$1" = hunt ]; then kind=lg; else kind=json; fi

# The job log knows jobs by number only, so it must not serve another command.
mkdir -p -- "$parts"
[ -f "$parts/command" ] || printf '%s\n' "$shards" "$@" >"$parts/command"
if ! printf '%s\n' "$shards" "$@" | cmp -s -- - "$parts/command"; then
    echo "$0: $parts belongs to another command; remove it first" >&2
    exit 2
fi

# The arguments travel in a variable, since parallel would take the braces of a
# generator for its own.  Exit 1 is a finished shard that refutes something.
LOCGAP_JOB=$(parallel --shellquote -X ::: locgap "$@" | tr '\n' ' ')
LOCGAP_PARTS=$parts
export LOCGAP_JOB LOCGAP_PARTS
# shellcheck disable=SC2016
seq "$shards" | parallel --joblog "$parts/jobs" --resume-failed \
    --env LOCGAP_JOB --env LOCGAP_PARTS --quote sh -c '
    eval "$LOCGAP_JOB" --threads 1 --shard "$1/$2" \
        -o "\"\$LOCGAP_PARTS/$1.$3\"" >/dev/null || [ $? = 1 ]' \
    sh {} "$shards" "$kind" || {
    echo "$0: some shards did not finish; run this again" >&2
    exit 3
}

exec locgap merge "$parts"/*."$kind" -o "$output"
