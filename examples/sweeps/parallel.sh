#!/bin/sh
# Runs a sweep, a hunt or a bound in shards through GNU parallel, and merges them.
#
#     parallel.sh 8 results.csv sweep red-blue p=1..4 l=2..200
#     parallel.sh 8 worst.lg hunt --problem k-median --k 5 --rounds 400
#     parallel.sh 8 four.cert bound --problem k-median --k 4 --target 3.1
#
# Run it again after a failure or a kill: finished shards are kept, and those of
# a sweep or a bound resume.  For other machines, which must share this folder
# and have locgap, set PARALLEL='--sshloginfile hosts --workdir .'.
set -eu

if [ $# -lt 4 ]; then
    echo "usage: $0 SHARDS OUTPUT sweep|hunt|bound ARGUMENT..." >&2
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

# Exit 1 is a finished shard that refutes something.  A bound's shard exits with
# 3 whether or not it is finished, so all are run again, and merge decides.
if [ "$1" = bound ]; then
    rm -f -- "$parts/jobs"
fi
# shellcheck disable=SC2016
seq "$shards" | parallel --joblog "$parts/jobs" --resume-failed --quote -I '{I-of-N}' \
    sh -c 'locgap "$@" >/dev/null || case $?$1 in 1[!0-9]* | 3bound) ;; *) false ;; esac' \
    sh "$@" --threads 1 \
    --shard "{I-of-N}/$shards" -o "$parts/{I-of-N}.$kind" || {
    echo "$0: some shards did not finish; run this again" >&2
    exit 3
}

if [ "$1" = bound ]; then
    exec locgap merge "$parts"/*.json --certificate "$output" -o "$parts/worst.lg"
fi
exec locgap merge "$parts"/*."$kind" -o "$output"
